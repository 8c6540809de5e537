"""`--min-grade`, for `verify` and pytest alike."""

from ...checks.kernel.grades import Grade
from ...checks.runs.graph import Graph


def shortfall(id: str, graph: Graph, least: str | None) -> str:
    """Why the claim's overall grade is too low, or nothing. Without a grade it is red anyway."""
    overall = graph.overall[id]
    if least is None or overall is None or overall >= Grade[least.upper()]:
        return ""
    links = [link for link in graph.weakest_links(id) if link != id]
    through = f", through {', '.join(links[:3])}" if links and graph.grades[id] != overall else ""
    return f"{id} is {overall} overall{through}; --min-grade asks for {least}"
