def pi(terms: int) -> float:
    total, sign = 0.0, 1.0
    for term in range(terms):
        total = total + sign / (2.0 * term + 1.0)
        sign = -sign
    return 4 * total


print("%.9f" % pi(int(input())))
