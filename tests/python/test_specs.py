"""Naming codes, and fields."""
import importlib.metadata
import pickle

import numpy as np
import pytest

import alternant
from alternant import Alternant, Bch, Code, Framing, GaloisField, Goppa, Layout, Options, ReedSolomon


def test_the_package_and_the_library_have_one_version():
    assert importlib.metadata.version("alternant") == alternant.__version__


@pytest.mark.parametrize("parameters, spec", [
    (ReedSolomon(255, 223, poly=0x187, fcr=112, step=11, basis="dual"), "ccsds-255-223"),
    (ReedSolomon(n=204, k=188, fcr=0), "dvb-204-188"),
    (ReedSolomon(20, 10, punctured=[12, 13]), "rs:n=20,k=10,punctured=12:13"),
    (ReedSolomon(20, 10, punctured=()), "rs:n=20,k=10"),
    (ReedSolomon(6, 4, construction="zfec"), "zfec:n=6,k=4"),
    (Bch(64, 57, extended=True), "ebch:n=64,k=57"),
    (Bch(g=0x4377, n=67), "bch:g=0x4377,n=67"),
    (Goppa(m=8, n=200, t=6, seed=0), "goppa:m=8,n=200,t=6,seed=0"),
    (Alternant(np.arange(1, 8), 2, m=3, q=8), "alternant:m=3,q=8,r=2,support=1:2:3:4:5:6:7"),  # type: ignore
])
def test_parameters_mean_what_the_spec_does(parameters, spec):
    assert Code(parameters) == Code(spec) == Code(Code(spec).parameters)


def test_every_standard_with_a_size_is_built_by_name():
    built = 0
    for name, standard in (alternant.catalogue() | alternant.frame_catalogue()).items():
        if name in alternant.frame_catalogue() or name[-1].isdigit() and "n=" in standard.spec and "mceliece" not in name:
            framing = Framing(name)
            assert pickle.loads(pickle.dumps(framing)).frame_bits == framing.frame_bits
            assert Code(framing.code.parameters) == framing.code
            built += 1
    assert built > 20


@pytest.mark.parametrize("prefix", ["@", " @", "\n\t@", "\ufeff@", "\xa0@"])
def test_only_a_path_opens_a_file(prefix, tmp_path):
    path = tmp_path / "mine.code"
    path.write_text("rs:n=9 # Short.\nk=5", encoding="utf-16")
    assert Code(path).k == Framing(path, layout=Layout(words=2)).code.k == 5
    for call in (Code, Framing, alternant.advise):
        with pytest.raises(ValueError, match="pathlib.Path"):
            call(f"{prefix}{path}")  # type: ignore
    (tmp_path / "link.code").write_text(f"@{path}")
    with pytest.raises(ValueError, match="names a file"):
        Code(tmp_path / "link.code")


@pytest.mark.parametrize("encoding", ["latin-1", "utf-16-le", "utf-32"])
def test_a_file_in_another_encoding_is_refused(encoding, tmp_path):
    path = tmp_path / "mine.code"
    path.write_text("rs:n=9,k=5 # \xe9t\xe9", encoding=encoding)
    with pytest.raises(ValueError, match="UTF-8"):
        Code(path)


@pytest.mark.parametrize("build, cause", [
    (lambda: Code("rs:n=5,k=9"), "k=9"),
    (lambda: Code("nonesuch"), "nonesuch"),
    (lambda: Code("rs:n=9,k=5\ud800"), "k"),
    (lambda: Code("rs:n=9,k=5\0"), "not UTF-8"),
    (lambda: Code("imx28-2k-bch8"), "layout"),
    (lambda: Code("rs:n=9,k=5", isa="z80"), "z80"),
    (lambda: Code("rs:n=9,k=5", Options(radius=3)), "radius 3"),
    (lambda: Code("rs:n=9,k=5", Options(radius=-1)), "radius"),
    (lambda: Code("rs:n=9,k=5", Options(solver="guess")), "bm, lee, euclid"),  # type: ignore
    (lambda: Code(ReedSolomon(-9, 5)), "n"),
    (lambda: Code(ReedSolomon(9, 5, basis="dual,fcr=3")), "one value"),  # type: ignore
    (lambda: Code(Goppa(m=4, g=(1, 1, 8), support=[])), "support"),
    (lambda: GaloisField(6), "6"),
    (lambda: GaloisField(2, 4).add(16, 1), "no element"),
])
def test_nonsense_is_refused_with_its_cause(build, cause):
    with pytest.raises(ValueError, match=cause):
        build()


@pytest.mark.parametrize("field", [GaloisField(2), GaloisField(7), GaloisField(3, 2), GaloisField(2, 4, 0x1f)])
def test_fields_obey_their_laws(field):
    assert pickle.loads(pickle.dumps(field)) == field == eval(repr(field))
    for a in range(1, field.size):
        assert field.power(field.primitive, field.log(a)) == a == field.power(a, 1 + 10**30 * (field.size - 1))
        assert field.multiply(a, field.power(a, -1)) == 1 == field.power(a, field.order(a))
        assert field.subtract(field.add(a, 1), a) == 1
    assert (field.power(0, 0), field.power(0, field.size - 1)) == (1, 0)
    with pytest.raises(ZeroDivisionError):
        field.divide(1, 0)


def test_each_controller_has_an_example_that_builds():
    controllers = alternant.controller_catalogue()
    assert {"gpmi", "xbox360"} <= controllers.keys()
    for standard in controllers.values():
        assert alternant.Framing(standard.spec).message_bytes in (512, 1024, 2048, 4096)
