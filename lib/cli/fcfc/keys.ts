/** The keys of FCFC_2PT and FCFC_2PT_BOX, from which the flags, the help and the template are made. */

/** A key's flags, and what it means. */
type Entry = readonly [flags: string, meaning: string];

export const SECTIONS = {
  "Catalogs. Each list has one element for each catalog": {
    CATALOG: ["-i --input", "The files"],
    CATALOG_LABEL: ["-l --label", "A capital letter to call each by. Default: A, B, C and so on"],
    CATALOG_TYPE: ["-T --type", "0 for text (the default), 1 for FITS, 2 for HDF5"],
    ASCII_SKIP: ["--skip", "How many lines to pass over at the top. Default: 0"],
    ASCII_COMMENT: ["--comment", "What starts a comment's line, such as '#'. Default: '', for none"],
    ASCII_FORMATTER: ["-f --formatter", 'A line in the terms of scanf, such as "%lf %lf %*s %d". %* gives no column'],
    POSITION: ["-x --position", "Three expressions a catalog, of $1 in text, ${RA} in FITS, ${path(1)} in HDF5"],
    WEIGHT: ["-w --weight", "An expression. Default: 1"],
    SELECTION: ["-s --select", "An expression that is true for the rows to keep, or '' for all"],
  },
  "A periodic box": {
    BOX_SIZE: ["-b --box", "Its side, or its three sides. Without it, the catalogs are a survey"],
  },
  "A survey": {
    COORD_CONVERT: ["--convert", "T if POSITION is RA, Dec and redshift; F (the default) for x, y, z. One or a list"],
    OMEGA_M: ["-d --omega-m", "The density of matter"],
    OMEGA_LAMBDA: ["--omega-l", "The density of dark energy. Default: 1 - OMEGA_M"],
    DE_EOS_W: ["--eos-w", "Its equation of state. Default: -1"],
    Z_CMVDST_FILE: ["--cmvdst-file", "Lines of redshift and comoving distance, to use instead of those three"],
  },
  "Bins": {
    BINNING_SCHEME: ["-B --bin", "0 for s (the default), 1 for s and mu, 2 for s_perp and pi"],
    SEP_BIN_MIN: ["--s-min", "Where even bins of s or s_perp start"],
    SEP_BIN_MAX: ["--s-max", "Where they end"],
    SEP_BIN_SIZE: ["--s-step", "Their width"],
    SEP_BIN_FILE: ["--s-file", "Lines of low and high edge, to use instead of those three"],
    MU_BIN_NUM: ["--mu-num", "How many bins of mu lie between 0 and 1"],
    PI_BIN_MIN: ["--pi-min", "Where even bins of pi start"],
    PI_BIN_MAX: ["--pi-max", "Where they end"],
    PI_BIN_SIZE: ["--pi-step", "Their width"],
    PI_BIN_FILE: ["--pi-file", "Lines of low and high edge, to use instead of those three"],
  },
  "Results": {
    PAIR_COUNT: ["-p --pair", "The pairs, by two labels each, such as [DD, DR, RR]"],
    PAIR_COUNT_FILE: ["-P --pair-output", "A file for each pair"],
    CF_ESTIMATOR: ["-e --cf", "Expressions of the pairs, such as DD / @@ - 1, where @@ is RR of a uniform box"],
    CF_OUTPUT_FILE: ["-E --cf-output", "A file for each estimator"],
    MULTIPOLE: ["-m --multipole", "With scheme 1: the orders, such as [0, 2, 4]"],
    MULTIPOLE_FILE: ["-M --mp-output", "A file for each estimator"],
    PROJECTED_CF: ["-u --wp", "With scheme 2: T for wp. Default: F"],
    PROJECTED_FILE: ["-U --wp-output", "A file for each estimator"],
    OUTPUT_FORMAT: ["-F --out-format", "1 for pair counts as text, the only format here"],
    OUTPUT_STYLE: ["--style", "0 for a line a bin (the default), 1 for matrices with schemes 1 and 2"],
    OVERWRITE: ["-O --overwrite", "0 stops (the default), 1 replaces results but reuses counts, 2 recounts, -1 asks"],
    VERBOSE: ["-v --verbose", "F for no notes and no progress. Default: T"],
  },
} as const satisfies Record<string, Record<string, Entry>>;

/** Keys that are accepted so that configs run, with the reason why they change nothing. */
export const IDLE_KEYS = {
  DATA_STRUCT: ["-S --data-struct", "the trees are always k-d trees"],
  CMVDST_ERR: ["--cmvdst-err", "distances are always good to 1e-10"],
  SQ_DIST_PREC: ["--dist-prec", "separations are never truncated"],
} as const satisfies Record<string, Entry>;

type KeysOf<T> = T extends unknown ? keyof T : never;

export type Key = KeysOf<typeof SECTIONS[keyof typeof SECTIONS]> | keyof typeof IDLE_KEYS;

export const KEYS: ReadonlyMap<Key, Entry> = new Map(
  [...Object.values(SECTIONS), IDLE_KEYS].flatMap((section) => Object.entries(section) as [Key, Entry][]),
);
