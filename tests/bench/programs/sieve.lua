local function primes(limit)
  local crossed, count = {}, 0
  for n = 1, limit do crossed[n] = 0 end
  for n = 2, limit - 1 do
    if crossed[n] == 0 then
      count = count + 1
      for multiple = n * n, limit - 1, n do crossed[multiple] = 1 end
    end
  end
  return count
end

local found = 0
for round = 0, io.read("n") - 1 do found = found + primes(100000 + round) end
print(found)
