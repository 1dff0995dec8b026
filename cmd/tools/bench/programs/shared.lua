for _ = 1, 2 do
  local longest, length = 0, {0}
  for start = 1, 49999 do
    local n = start; length[1] = 0
    while n ~= 1 do
      if n % 2 == 0 then n = n // 2 else n = 3 * n + 1 end
      length[1] = length[1] + 1
    end
    if length[1] > longest then longest = length[1] end
  end
  print(longest)
end
