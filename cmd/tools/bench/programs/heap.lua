local sum = 0
for i = 0, 9999999 do
  local cell = {i}
  cell[1] = cell[1] + 1
  sum = sum + cell[1]
end
print(sum)
