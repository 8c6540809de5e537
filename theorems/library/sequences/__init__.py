"""The sequences tᵢ, τᵢ and νᵢ, and their series T∞, Θ∞ and Γ∞.

`recurrence` has the terms `t`, `tau`, `nu` and their common claims (`TAU.step`, `TAU.large`, …),
`reciprocals` the sums of 1/τᵢ, and `limits` the series (`THETA_INFINITY.partial(j)`, `.high`, …).
"""
