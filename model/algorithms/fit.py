"""First Fit, Next Fit and their sorted variants."""

from ..game import Game
from ..memory import collector_paused
from ..packing import Packing
from ..rationals import Rational
from .stock import Choice, Order, Stock


@collector_paused()
def _next_fit(game: Game, order: Order) -> Packing:
    stock = Stock(game, order)
    while choice := stock.prefix():
        run, count = choice[0]
        # The bin that ends a run may take some of the next run too, so it is packed apart.
        stock.pack(choice, max(1, (stock.left[run] - 1) // count))
    return stock.packing()


@collector_paused()
def _first_fit(game: Game, order: Order) -> Packing:
    """Fill one bin at a time: it gets, in order, each item that fits and no earlier bin took."""
    stock = Stock(game, order)
    sizes, left, capacity = stock.sizes, stock.left, stock.capacity
    # A binary tree over the runs: each node holds the smallest unpacked size below it.
    leaves, gone = 1 << len(sizes).bit_length(), capacity + 1
    smallest = [*[gone] * leaves, *sizes, *[gone] * (leaves - len(sizes))]
    for node in range(leaves - 1, 0, -1):
        smallest[node] = min(smallest[2 * node], smallest[2 * node + 1])

    def remove(run: int) -> None:
        node = leaves + run
        size: Rational = gone
        while node and smallest[node] != size:
            smallest[node] = size
            if smallest[node ^ 1] < size:
                size = smallest[node ^ 1]
            node >>= 1

    while smallest[1] != gone:
        choice: Choice = []
        room: Rational = capacity
        repeats, places = True, stock.per_bin
        while places and smallest[1] <= room:
            node = 1
            while node < leaves:
                node += node
                if smallest[node] > room:
                    node += 1
            run = node - leaves
            count = room // sizes[run]
            if count > places:
                count = places
            if count >= left[run]:
                count, repeats = left[run], False
                remove(run)
            choice.append((run, count))
            room -= count * sizes[run]
            places -= count
        stock.pack(choice, stock.supply(choice) if repeats else 1)
        if repeats:
            for run, _ in choice:
                if not left[run]:
                    remove(run)
    return stock.packing()


def next_fit(game: Game) -> Packing:
    """Keep one bin open, and replace it when the next item does not fit."""
    return _next_fit(game, "arrival")


def next_fit_increasing(game: Game) -> Packing:
    """Next Fit from the smallest item to the largest (NFI)."""
    return _next_fit(game, "increasing")


def next_fit_decreasing(game: Game) -> Packing:
    """Next Fit from the largest item to the smallest (NFD)."""
    return _next_fit(game, "decreasing")


def first_fit(game: Game) -> Packing:
    """Put each item, in order of arrival, in the first bin that has room."""
    return _first_fit(game, "arrival")


def first_fit_decreasing(game: Game) -> Packing:
    """First Fit from the largest item to the smallest."""
    return _first_fit(game, "decreasing")
