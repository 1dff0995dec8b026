local size, cells, primes = 100000, {}, 0
for i = 1, size do cells[i] = 0 end
for round = 1, 60 do
  primes = 0
  for i = 2, size do
    if cells[i] ~= round then
      primes = primes + 1
      for j = i * i, size, i do cells[j] = round end
    end
  end
end
print(primes)
