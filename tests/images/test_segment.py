import sys

import numpy as np
import pytest
from PIL import Image
from scipy import io, ndimage
from skimage.measure import label
from support import shared

from netpmc import marginals, solve
from netpmc.images.pictures import probability_picture
from netpmc.images.reading import read_boundary_map, read_photograph
from netpmc.images.superpixels import Superpixels, flood
from netpmc.images.weights import image_problem

SHAPE = (60, 90)
QUICK = ("--superpixels", 80, "--samples", 20, "--no-progress")
DISC = np.hypot(*(np.indices(SHAPE) - np.array([30, 40])[:, None, None])) < 20


def disc_picture(noise=3):
    pixels = np.where(DISC[..., None], (200, 60, 40), (40, 90, 160))
    return Image.fromarray(np.random.default_rng(0).normal(pixels, noise).clip(0, 255).astype(np.uint8))


def outline():
    return DISC & ~ndimage.binary_erosion(DISC)


def assert_finds_the_disc(segments):
    assert segments.max() == 1
    assert ((segments == segments[30, 40]) == DISC).mean() > 0.97


@pytest.fixture
def disc(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    disc_picture().save("disc.png")
    return "disc.png"


@pytest.mark.parametrize(("shape", "count"), [(SHAPE, 80), ((1, 50), 10), ((200, 3), 5), ((4, 4), 1000)])
def test_superpixels_are_connected_and_their_edges_are_the_pairs_that_touch(shape, count):
    labels = flood(np.random.default_rng(0).random(shape), count)
    superpixels = Superpixels.of(labels)
    assert label(labels, background=-1, connectivity=1).max() == superpixels.n
    assert min(count, labels.size // 4) * 0.7 <= superpixels.n <= count * 1.3
    touching = {
        tuple(sorted((labels[y, x], labels[below, right])))
        for y, x in np.ndindex(shape)
        for below, right in ((y + 1, x), (y, x + 1))
        if below < shape[0] and right < shape[1] and labels[y, x] != labels[below, right]
    }
    assert set(map(tuple, superpixels.edges.tolist())) == touching


def test_weights_are_the_log_odds_of_eq_26():
    _, problem = image_problem(disc_picture(), np.full(SHAPE, 0.2), 50, 0.5)
    assert problem.weights == pytest.approx(-np.log(0.2 / 0.8))
    assert marginals(problem, "local").cut == pytest.approx(0.2)
    assert image_problem(disc_picture(), np.full(SHAPE, 0.2), 50, 0.2)[1].weights == pytest.approx(0)


def test_a_gap_in_a_contour_is_closed_and_a_stray_line_dropped():
    boundaries = np.where(outline(), 0.97, 0.05)
    boundaries[27:34, 55:65] = 0.05
    boundaries[20:36, 76] = 0.8
    superpixels, problem = image_problem(disc_picture(), boundaries, 150, 0.5)
    local, sampled = (superpixels.paint(marginals(problem, each).cut) for each in ("local", "l-pm"))
    gap = (30, slice(50, 68))
    assert sampled[gap].max() > local[gap].max() + 0.2
    assert sampled[24:32, 76].mean() < local[24:32, 76].mean() - 0.2
    assert_finds_the_disc(solve(problem).labels[superpixels.labels])


@pytest.mark.parametrize("own_map", [False, True])
def test_a_large_image_is_worked_on_reduced_and_answered_in_full(own_map, monkeypatch):
    monkeypatch.setattr("netpmc.images.weights.MAX_WORKING_PIXELS", 6000)
    large = disc_picture().resize((269, 179))
    boundaries = np.kron(outline(), np.ones((3, 3)))[:179, :269] if own_map else None
    superpixels, problem = image_problem(large, boundaries, 80, 0.5)
    assert superpixels.labels.shape == (179, 269)
    assert np.array_equal(superpixels.edges, problem.edges)
    assert_finds_the_disc(solve(problem).labels[superpixels.labels][::3, ::3])


def test_the_colours_run_from_black_through_red_and_yellow_to_white():
    colours = np.asarray(probability_picture(np.array([[0, 0.375, 0.75, 1]])))[0]
    assert colours == pytest.approx(np.array([(0, 0, 0), (255, 0, 0), (255, 255, 0), (255,) * 3]), abs=2)


@pytest.mark.parametrize("mode", ["L", "P", "RGBA", "LA", "CMYK", "I;16", "F", "1"])
def test_any_kind_of_image_reads_alike(mode, tmp_path):
    grey = Image.fromarray(DISC.astype(np.uint8) * 255)
    deep = {"I;16": DISC.astype(np.uint16) * 4095, "F": DISC.astype(np.float32) - 3}
    (Image.fromarray(deep[mode]) if mode in deep else grey.convert(mode)).save(tmp_path / "image.tif")
    assert np.array_equal(read_photograph(tmp_path / "image.tif"), grey.convert("RGB"))


def test_a_photograph_is_turned_upright_and_laid_on_white(tmp_path):
    exif = Image.Exif()
    exif[0x0112] = 6
    Image.new("RGBA", (30, 10), (0, 0, 0, 0)).save(tmp_path / "turned.png", exif=exif)
    photograph = read_photograph(tmp_path / "turned.png")
    assert photograph.size == (10, 30)
    assert photograph.getpixel((0, 0)) == (255, 255, 255)


def test_a_boundary_map_reads_alike_in_every_format(tmp_path):
    values = 0.8 * outline()
    np.save(tmp_path / "map.npy", values)
    Image.fromarray((255 * values).round().astype(np.uint8)).convert("RGB").save(tmp_path / "8.png")
    Image.fromarray((65535 * values).round().astype(np.uint16)).save(tmp_path / "16.png")
    Image.fromarray(values.astype(np.float32)).save(tmp_path / "float.tif")
    for path in tmp_path.iterdir():
        assert read_boundary_map(path, SHAPE) == pytest.approx(values, abs=1e-6)


@pytest.mark.parametrize(("method", "samples"), [("l-pm", 2), ("mcmc", 2), ("local", 0)])
def test_the_command_writes_segments_probabilities_and_samples(method, samples, disc, cli, tmp_path):
    outcome = cli("segment", disc, "--method", method, "--pictures", 2, *QUICK)
    assert outcome.code == 0
    assert outcome.out.startswith("2 segments from")
    folder = tmp_path / "disc-segments"
    assert_finds_the_disc(np.load(folder / "segments.npy"))
    probabilities = np.load(folder / "boundaries.npy")
    assert probabilities[outline()].mean() > 0.8
    assert probabilities[ndimage.distance_transform_edt(~outline()) > 3].max() < 0.3
    pictures = list(folder.glob("*.png"))
    assert len(pictures) == 2 + samples
    assert all(np.asarray(Image.open(path)).shape == (*SHAPE, 3) for path in pictures)


def test_your_own_map_replaces_the_colour_cue(disc, cli):
    Image.new("RGB", SHAPE[::-1], "grey").save("blank.png")
    Image.fromarray(outline()).save("map.png")
    assert cli("segment", "blank.png", "--boundaries", "map.png", "-o", "out", *QUICK).code == 0
    assert_finds_the_disc(np.load("out/segments.npy"))
    Image.fromarray(~outline()).save("map.png")
    assert "invert it" in cli("segment", "blank.png", "--boundaries", "map.png", *QUICK).err


@pytest.mark.parametrize("size", [(1, 1), (2, 3), (40, 1), (40, 40)])
def test_a_blank_or_tiny_image_is_one_segment(size, disc, cli):
    Image.new("L", size, 100).save("blank.png")
    np.save("map.npy", np.zeros(size[::-1]))
    for cue in ([], ["--boundaries", "map.npy"]):
        assert cli("segment", "blank.png", *cue, *QUICK).out.startswith("1 segment from")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.png"], "cannot read missing.png: No such file"),
        (["text.png"], "not an image"),
        (["short.png"], "cannot read short.png"),
        (["disc.png", "--boundaries", "small.npy"], "is 3 x 2, but the image is 90 x 60"),
        (["disc.png", "--boundaries", "large.npy"], "from 0 to 1"),
        (["disc.png", "--boundaries", "nan.npy"], "NaN"),
        (["disc.png", "--boundaries", "text.npy"], "not a NumPy array"),
        (["disc.png", "-o", "text.png"], "not a folder"),
        (["disc.png", "-o", "no/such"], "does not exist"),
        (["disc.png", "--boundaries", "boundaries.npy", "-o", "."], "also an input"),
        (["disc.png", "--temperature", "0"], "temperature must be"),
        (["disc.png", "--threshold", "1"], "threshold must be"),
        (["disc.png", "--threshold", "nan"], "threshold must be"),
    ],
)
def test_bad_input_gets_one_message_and_writes_nothing(arguments, message, disc, cli, tmp_path):
    for name in ("text.png", "text.npy"):
        (tmp_path / name).write_text("words")
    (tmp_path / "short.png").write_bytes((tmp_path / disc).read_bytes()[:500])
    np.save("small.npy", np.zeros((2, 3)))
    for name, value in (("large", 255), ("nan", np.nan), ("boundaries", 0)):
        np.save(name, np.full(SHAPE, value))
    before = set(tmp_path.iterdir())
    outcome = cli("segment", *arguments, *QUICK)
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert message in outcome.err
    assert set(tmp_path.iterdir()) == before


def test_the_missing_extra_is_named(disc, cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "skimage", None)
    assert "extra 'image'" in cli("segment", disc).err


@pytest.mark.parametrize("name", ["3096", "42049"])
def test_sure_boundaries_lie_where_people_drew_them(name):
    superpixels, problem = image_problem(read_photograph(shared(f"images/{name}.jpg")), None, 1500, 0.5)
    people = io.loadmat(shared(f"images/{name}.mat"))["groundTruth"][0]
    drawn = np.any([person[0, 0]["Boundaries"] for person in people], axis=0)
    sure = superpixels.paint(marginals(problem, samples=50).cut) >= 0.8
    assert (ndimage.distance_transform_edt(~drawn)[sure] <= 4).mean() > 0.85
    assert (ndimage.distance_transform_edt(~sure)[drawn] <= 4).mean() > 0.5
