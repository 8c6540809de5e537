"""`report` and `table`."""

from pathlib import Path
from typing import Annotated

import typer

from ..exports import as_table
from ..output import JsonOption, print_json, say
from ..verifying.commands import ColdOption, FormatOption, JobsOption, Selection, SetOption


def report(
    selection: Selection = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to write.")] = Path("report"),
    settings: SetOption = None,
    jobs: JobsOption = None,
    as_json: JsonOption = False,
) -> None:
    """Verify, and write the results as a site that works offline."""
    from ..verifying import describing, listing, selecting
    from ..verifying.evidence import Evidence
    from . import pages, publishing

    catalogue, ids = selecting.select(selection or (), settings or ())
    selecting.require_sound(catalogue)
    with publishing.drafting(out) as draft:
        evidence = Evidence(draft / "certificates", smtlib=None, cvc5=False, all_steps=False)
        with selecting.running(catalogue, hooks=[evidence.handle], jobs=jobs) as run:
            results = run.results(ids)
        about = pages.Paper()
        if not catalogue.sources.files:
            from . import paper

            about = paper.about(results)
        publishing.write(draft, pages.Site(results, about).pages(), listing.run_record(results))
    index, claims, red = out / "index.html", len(results.outcomes), len(results.red)
    if as_json:
        print_json({"index": index, "claims": claims, "not_green": red})
    else:
        say(f"{index}: {describing.counted(claims, 'claim')}" + f", {red} not green" * (red > 0))
    listing.finish(results.red, catalogue)


def table(
    form: FormatOption = "text",
    settings: SetOption = None,
    cold: ColdOption = False,
    jobs: JobsOption = None,
    as_json: JsonOption = False,
) -> None:
    """Print Table 1 as printed, as verified and as improved, and the best bounds on each price."""
    from ..verifying.views import TableView, viewing

    with viewing(TableView(), (), settings or (), cold=cold, jobs=jobs) as (view, _):
        if as_json:
            print_json(view["record"])
        else:
            say("\n\n".join(as_table(rows, form) for rows in view["rows"]))
