local sum, sign = 0.0, 1.0
for term = 0, io.read("n") - 1 do
  sum = sum + sign / (2.0 * term + 1.0)
  sign = -sign
end
print(string.format("%.9f", 4 * sum))
