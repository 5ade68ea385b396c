/** Draws stamps on several threads, and hands them back in the order in which they were asked for. */
import { Pool } from "../../../engine/mod.ts";
import { messageOf, UsageError } from "../../usage_error.ts";
import { type Drawn, drawOrder, drawSitting, MODULE, type Order, type Sitting, unpacked } from "./orders.ts";

type Use = (stamps: Drawn[]) => void | Promise<void>;

interface Batch {
  steps: { sitting?: Sitting; use: Use }[];
  /** Undefined where this thread is to draw them. */
  answer?: Promise<Drawn[][] | undefined>;
}

const LARGEST_BATCH = 16, BATCHES_FOR_A_THREAD = 3;

/** Fewer objects are drawn before a worker would have started. */
const LEAST_OBJECTS_FOR_WORKERS = 8;

const pool = new Pool<Sitting[]>(MODULE);

export class Studio {
  /** For each worker, the batches that it has not answered. */
  readonly #loads: number[];
  readonly #batchSize: number;
  readonly #sent: Batch[] = [];
  #open: Batch = { steps: [] };

  constructor(threads: number, objects: number) {
    this.#loads = Array(threads > 1 && objects >= LEAST_OBJECTS_FOR_WORKERS ? Math.min(threads, objects) : 0).fill(0);
    this.#batchSize = Math.min(LARGEST_BATCH, Math.ceil(objects / (threads * BATCHES_FOR_A_THREAD ** 2)));
  }

  /** Resolves once there is room for more, which is mostly before `use` is called. */
  async draw(sitting: Sitting, use: Use): Promise<void> {
    if (this.#open.steps.push({ sitting, use }) < this.#batchSize) return;
    this.#send();
    while (this.#sent.length > BATCHES_FOR_A_THREAD * this.#loads.length) await this.#receive();
  }

  /** Calls `step` when everything asked for so far has been used. */
  afterwards(step: () => void | Promise<void>): void {
    this.#open.steps.push({ use: step });
  }

  async finish(): Promise<void> {
    this.#send();
    while (this.#sent.length > 0) await this.#receive();
  }

  #send(): void {
    const batch = this.#open, sittings = sittingsOf(batch), worker = this.#loads.indexOf(Math.min(...this.#loads));
    this.#open = { steps: [] };
    this.#sent.push(batch);
    if (worker < 0 || sittings.length === 0) return;
    this.#loads[worker]++;
    // A batch that fails is drawn again on this thread, which gets the error itself and not a description of it.
    batch.answer = pool.run(worker, sittings).then((buffers) => unpacked(buffers, sittings), () => undefined)
      .finally(() => this.#loads[worker]--);
  }

  async #receive(): Promise<void> {
    const { steps, answer } = this.#sent.shift()!, drawn = await answer;
    for (const { sitting, use } of steps) await use(sitting ? drawn?.shift() ?? drawSitting(sitting, drawHere) : []);
    // Lets an interrupt be heard.
    if (drawn === undefined) await new Promise((resolve) => setTimeout(resolve));
  }
}

function sittingsOf({ steps }: Batch): Sitting[] {
  return steps.flatMap(({ sitting }) => sitting ? [sitting] : []);
}

function drawHere(order: Order): Drawn {
  try {
    return drawOrder(order);
  } catch (error) {
    const message = messageOf(error).replaceAll("maxFftSize", "stamp.gsparams.maximum_fft_size");
    throw new UsageError(`${order.title} cannot be drawn: ${message.replace('method "photons"', "draw_method phot")}`);
  }
}
