import * as twopoint from "../../mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import {
  assertMatchesCase,
  catalogsOf,
  ignore,
  readCases,
  readFastFood,
  readRows,
  sharedPath,
} from "./reference_data.ts";

const MR19_MOCK = "data/mr19/Mr19_mock_northonly.rdcz.ff";

for (const threads of [1, 2]) {
  const count = (entry, catalogs) => twopoint[entry.function](...catalogs, { ...entry.options, threads });

  Deno.test(`reference cases, threads: ${threads}`, { ignore }, async (t) => {
    for (const entry of readCases("cases.json")) {
      await t.step(entry.name, async () => assertMatchesCase(await count(entry, catalogsOf(entry)), entry));
    }
  });

  Deno.test(`SDSS counts and wp, threads: ${threads}`, { ignore }, async (t) => {
    const entries = readCases("survey.json");
    const projection = entries.pop();
    const results = [];
    for (const entry of entries) {
      await t.step(entry.name, async () => {
        const read = (name) => twopoint.readCatalog(sharedPath(`data/sdss/${name}`));
        results.push(await count(entry, await Promise.all(entry.catalogs.map(read))));
        // The reference interpolated its distances, which moves a few pairs across edges.
        assertWithin("npairs", results.at(-1).npairs, entry.expected.npairs, () => 4);
      });
    }
    await t.step(projection.name, () => {
      const [dd, dr, rr] = results;
      const [nd, nr] = dr.sizes;
      const { bins, pimax } = projection.options;
      const wp = twopoint.convert_rp_pi_counts_to_wp(nd, nd, nr, nr, dd, dr, dr, rr, bins.length - 1, pimax);
      assertClose("wp", wp, projection.expected.wp, 1e-4);
    });
  });
}

Deno.test("Corrfunc's published DDtheta of the Mr19 mock", { ignore }, async () => {
  const bins = await twopoint.readBins(sharedPath("data/mr19/angular_bins"));
  const result = await twopoint.DDtheta_mocks(readFastFood(MR19_MOCK), { bins });
  const published = readRows("data/mr19/Mr19_mock_wtheta.DD");
  assertClose("npairs", result.npairs, published.map((row) => row[0]));
  assertWithin("weightavg", result.weightavg, published.map((row) => row[4]), () => 1e-8);
});

Deno.test("Corrfunc's published DDrppi of the Mr19 mock", { ignore }, async () => {
  const bins = await twopoint.readBins(sharedPath("data/mr19/bins"));
  const result = await twopoint.DDrppi_mocks(readFastFood(MR19_MOCK), { bins, pimax: 40, cosmology: 1 });
  const published = readRows("data/mr19/Mr19_mock.DD").map((row) => row[0]);
  // Corrfunc rounds the speed of light to 299800 km/s.
  assertWithin("npairs", result.npairs, published, (pairs) => 8 + 2e-5 * pairs);
});

Deno.test("Corrfunc's published vpf of the Mr19 mock", { ignore }, async () => {
  const spheres = 10_000;
  const rows = readRows("data/mr19/Mr19_centers_xyz_forVPF_rmax_10Mpc.txt").slice(0, spheres);
  // Corrfunc shifts the mock to positive coordinates, and its centres are in that frame.
  const [x, y, z] = [0, 1, 2].map((axis) => rows.map((row) => row[axis] - 199.2953));
  const { ra, dec, cz } = readFastFood(MR19_MOCK);
  const options = { rmax: 10, nbins: 10, maxN: 5, centers: { x, y, z }, cosmology: 1 };
  const result = await twopoint.vpf_mocks({ ra, dec, cz }, options);
  const published = readRows("data/mr19/Mr19_mock_vpf");
  const inSpheres = (shares) => Array.from(shares, (share) => Math.round(share * spheres));
  assertClose("radii", result.radii, published.map((row) => row[0]));
  assertWithin("spheres", inSpheres(result.pN), inSpheres(published.flatMap((row) => row.slice(1))), () => 3);
});
