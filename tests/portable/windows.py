"""What only Windows has, as Wine shows it: there the drive Z: is this machine's root."""
from pair import Pair, Scenario, contents, finish, require, require_same
from scenarios import BYTES, NAME


def windows_paths(pair: Pair) -> None:
    # Past the classic limit of 260 characters, and with a name of more than 72 bytes, which a sidecar cuts.
    name = "/".join(["d" * 100] * 3 + [NAME * 4])
    pair.write(name, BYTES)
    pair.run(f"protect {name}")
    sidecar = pair.read(f"{name}.ecc")
    pair.alone(["protect", "--force", "Z:" + str(pair.folder / name).replace("/", "\\")])
    require_same(pair.read(f"{name}.ecc"), sidecar, "the sidecar")
    pair.write("file", BYTES)
    pair.alone(["protect", "Z:file", "--sidecar", str(pair.folder / "other")])
    require(pair.read("other")[48:53] == b"file\0", "the drive is part of the stored name")


def windows_names(pair: Pair) -> None:
    pair.write("file", BYTES)
    pair.write("../data", BYTES)
    before = contents(pair.folder)
    encode = ["encode", "-c", "dvb-204-188", "file", "-o"]
    pair.alone([*encode, "NUL"])
    pair.alone([*encode, ".\\FILE", "--force"], status=2, says="is also the input")
    pair.alone([*encode, "12:30"], status=2, says="cannot create '12:30'")
    pair.alone(["shards", "encode", "-c", "rs:m=8,n=3,k=1", "file", "é", "É"], status=2, says="are the same file")
    (pair.folder / "file").chmod(0o444)
    pair.alone(["shards", "encode", "-c", "rs:m=8,n=2,k=1", "--force", "../data", "file"], status=2, says="marked read-only")
    require(contents(pair.folder) == before, f"it left {[*contents(pair.folder)]}")


def in_cmd(pair: Pair, line: str, status: int = 0, says: str = "") -> bytes:
    """Runs a line of cmd, with the command's path for the word `alternant`."""
    *wine, program = pair.foreign
    # Wine would escape the quotes of an argument, and a batch file cannot hold Unicode.
    (pair.folder.parent / "line.bat").write_bytes(b"@%LINE%\r\n")
    line = line.replace("alternant", '"Z:' + program.replace("/", "\\") + '"')
    return finish(["env", f"LINE={line}", *wine, "cmd", "/c", "..\\line.bat"], pair.folder, b"", status, says).stdout


def windows_shell(pair: Pair) -> None:
    data = BYTES[:188 * 30]
    name = "it's 語, too"
    pair.write("file", data)
    in_cmd(pair, f'alternant encode -c dvb-204-188 <file | alternant corrupt -c dvb-204-188 --errors 1 >"{name}"')
    advice = pair.alone(["identify", name, "--size", "204", "--time-limit", "100"]).decode()
    in_cmd(pair, next(line.strip() for line in advice.splitlines() if "--keep-parity" in line))
    require_same(in_cmd(pair, "alternant decode -c dvb-204-188 --radius 0 repaired"), data, "what the advice repaired")
    pair.write("$(a)`“b", pair.read(name))
    advice = pair.alone(["identify", "$(a)`“b", "--size", "204", "--time-limit", "100"]).decode()
    require(' "`$(a)```“b" ' in advice, f"PowerShell would run a part of the name in: {advice}")
    in_cmd(pair, "alternant encode -c dvb-204-188 file >>file", status=2, says="is also the input")


ON_WINDOWS: list[Scenario] = [windows_paths, windows_names, windows_shell]
