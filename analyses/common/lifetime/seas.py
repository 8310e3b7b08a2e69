"""From reported heights to the seas of a service life: the fleet's, and each ship's or site's."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
from scipy import linalg

from analyses.common.lifetime.terms import LifeTerms
from seastate.arrays import Floats
from seastate.errors import NotEstimable
from seastate.longterm.blur import NO_BLUR, Blur
from seastate.longterm.coded import CodedValues
from seastate.longterm.lifetime import SEA_STATE_DURATION
from seastate.longterm.sea_states import SeaStates
from seastate.longterm.storms import StormDuration
from seastate.longterm.tail import (
    TAIL_LAWS,
    Tail,
    continue_tail,
    continued_heights,
    fit_tail,
    refit_tails,
)

# The other threshold leaves a fifth as many reports above it: 99% for the usual 95%.
_HIGHER_THRESHOLD = 5


@dataclass(frozen=True, eq=False)
class Climates:
    """A row of shares of the heights [m] per climate."""

    height: Floats
    probabilities: Floats


@dataclass(frozen=True, eq=False)
class Resamples(Climates):
    """The climate after resampling ``basis``: a row of shares of the heights [m] per replicate."""

    basis: str


@dataclass(frozen=True, eq=False)
class LifeSeas:
    """The sea states of a service life.

    Attributes
    ----------
    climate : SeaStates
        Of all platforms pooled, corrected for observers and with the ``tail``.
    members : list of (Climates, float)
        A service life is spent in one of these, times its factor: the median ship's, or each
        site's.
        With none it is spent in the pooled climate.
    """

    climate: SeaStates
    tail: Tail | None = None
    members: Sequence[tuple[Climates, float]] = ()
    storms: StormDuration | None = None
    resamples: Resamples | None = None

    def duration(self, years: float) -> float:
        """How long [s] the seas last that decide so many years."""
        return self.storms.in_life(years) if self.storms else SEA_STATE_DURATION


@dataclass(frozen=True, eq=False)
class SeaRecord:
    """The reports: as sea states, as coded ``heights``, and as the counts of each site to mix."""

    observed: SeaStates
    heights: CodedValues
    terms: LifeTerms
    storms: StormDuration | None = None
    sites: Sequence[Floats] = ()

    def continued(self, law: str, quantile: float) -> LifeSeas:
        """With the tail extrapolated by this distribution, or by ``none``.

        Raises
        ------
        NotEstimable
            If there are too few heights for a tail.
        """
        noise, heights = self.terms.noise, self.heights
        tail = None if law == "none" else fit_tail(heights, law, quantile=quantile, blur=noise)
        true = replace(self.observed, height=noise.narrowed(heights, self.observed.height))
        members = [
            (extrapolated(heights.with_counts(counts), law, quantile)[1], 1.0)
            for counts in self.sites
        ]
        if (blur := self.terms.noise_and_ships) != noise:
            # The ship's factor has a median of 1, and is applied with a mean of 1.
            factor = math.exp(self.terms.lasting**2 / 2)
            members = [(extrapolated(heights, law, quantile, blur)[1], factor)]
        return LifeSeas(continue_tail(true, tail) if tail else true, tail, members, self.storms)

    def resampled(
        self, tail: Tail | None, quantile: float, drawn: Floats, rng: np.random.Generator
    ) -> Climates:
        """The pooled climate for each row of resampled counts.

        The data cannot settle the threshold or the tail's distribution, so a third of the rows take
        a higher threshold, and a third the other distribution. Each draws the observers' error.
        """
        heights, noise = self.heights, self.terms.noise
        if tail is None:
            shares = drawn / drawn.sum(1, keepdims=True)
            return Climates(noise.narrowed(heights, heights.values), shares)
        tails, blurs = [tail], self._drawn_noise(len(drawn), rng)
        other = next(law for law in TAIL_LAWS if law != tail.law)
        for law, start in ((tail.law, higher_quantile(quantile)), (other, quantile)):
            tails.append(fit_tail(heights, law, quantile=start, blur=noise))
        step = len(tails := tails[: len(drawn)])
        parts = [
            refit_tails(heights, each, drawn[first::step], blurs[first::step])
            for first, each in enumerate(tails)
        ]
        height, shares = zip(*parts, strict=True)
        return Climates(np.concatenate(height), linalg.block_diag(*shares))

    def _drawn_noise(self, count: int, rng: np.random.Generator) -> list[Blur]:
        noise, found = self.terms.noise, self.terms.observers
        spread = np.nan_to_num((found.error.high**2 - found.error.value**2) / 1.96) if found else 0
        moves = rng.normal(0, spread, count) * (np.arange(count) > 2) * bool(noise)
        return [replace(noise, variance=max(noise.variance + move, 0)) for move in moves]


def higher_quantile(quantile: float) -> float:
    return 1 - (1 - quantile) / _HIGHER_THRESHOLD


def extrapolated(
    heights: CodedValues, law: str, quantile: float, blur: Blur = NO_BLUR
) -> tuple[Tail | None, Climates]:
    """The heights without the noise, with a tail if one is asked for and can be fitted."""
    if law != "none":
        with suppress(NotEstimable):
            tail = fit_tail(heights, law, quantile=quantile, blur=blur)
            return tail, Climates(*continued_heights(heights, tail, blur))
    shares = heights.counts[None] / heights.total
    return None, Climates(blur.narrowed(heights, heights.values), shares)
