"""`netpmc segment`."""

from pathlib import Path
from typing import Any

import click

from netpmc.cli.parameters import Number
from netpmc.errors import import_extra


@click.command("segment", context_settings={"show_default": True})
@click.argument("image")
@click.option("-o", "--output", metavar="FOLDER", help="Where to write.  [default: NAME-segments]")
@click.option(
    "--boundaries",
    metavar="FILE",
    help="Your own boundary probabilities: a picture with white boundaries, or a .npy array.",
)
@click.option("--superpixels", type=click.IntRange(2, 100_000), default=1500, help="About how many.")
@click.option(
    "--threshold",
    type=float,
    default=0.5,
    help="The local probability above which a border wants a cut; higher gives fewer segments.",
)
@click.option("--temperature", type=Number(), default="1", help="Higher shows less likely boundaries.")
@click.option(
    "--method", type=click.Choice(["l-pm", "mcmc", "local"]), default="l-pm", help="For the probabilities."
)
@click.option("--samples", type=int, help="How many to draw.  [default: 100; 1000 for mcmc]")
@click.option("--pictures", type=click.IntRange(0, 1000), default=5, help="How many samples to write.")
@click.option(
    "--solver", metavar="auto|kl|cgc|exact|pulp:NAME", default="auto", help="exact is slower but optimal."
)
@click.option("--seed", type=int, default=0, help="Fixes the result.")
@click.option("--workers", type=int, help="Number of threads.  [default: one for each core]")
@click.option("--progress/--no-progress", default=True, help="Show progress on stderr.")
def command(
    image: str,
    output: str | None,
    boundaries: str | None,
    superpixels: int,
    threshold: float,
    samples: int | None,
    pictures: int,
    **options: Any,
) -> None:
    """Segment an image, and show how sure each boundary is."""
    import_extra("skimage", "image", "netpmc segment")
    from netpmc.images.reading import read_boundary_map, read_photograph
    from netpmc.images.segmentation import check_folder, segment
    from netpmc.images.weights import image_problem

    photograph = read_photograph(image)
    shape = (photograph.height, photograph.width)
    boundary_map = None if boundaries is None else read_boundary_map(boundaries, shape)
    folder = Path(output or f"{Path(image).stem}-segments").expanduser()
    check_folder(folder, pictures, [image, boundaries])
    if samples is None:
        samples = 1000 if options["method"] == "mcmc" else 100
    regions, problem = image_problem(photograph, boundary_map, superpixels, threshold)
    segmentation = segment(photograph, regions, problem, samples=samples, **options)
    written = segmentation.write(folder, pictures)
    click.echo("\n".join([segmentation.summary(), *written]))
