def primes(limit: int) -> int:
    crossed = [0] * limit
    count = 0
    for n in range(2, limit):
        if crossed[n] == 0:
            count += 1
            for multiple in range(n * n, limit, n):
                crossed[multiple] = 1
    return count


print(sum(primes(100000 + extra) for extra in range(int(input()))))
