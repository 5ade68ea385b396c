/** The outside programs that files are checked against. */

/** What a program prints. It is an error if it fails. */
export function output(program: string, args: string[]): string {
  const { success, stdout, stderr } = new Deno.Command(program, { args }).outputSync();
  const text = new TextDecoder().decode(stdout);
  if (!success) throw new Error(`${program} failed:\n${text}${new TextDecoder().decode(stderr)}`);
  return text;
}

export function works(program: string, args: string[]): boolean {
  try {
    output(program, args);
    return true;
  } catch {
    return false;
  }
}

/** The first Python that has a module. Debian's packages are for the system's, which may not be first on the PATH. */
export function pythonWith(module: string): string | undefined {
  const check = `import importlib.util as u; assert u.find_spec("${module}")`;
  return ["python3", "/usr/bin/python3"].find((python) => works(python, ["-c", check]));
}
