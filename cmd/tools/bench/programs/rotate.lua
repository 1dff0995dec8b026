local a, b, c, largest = {0}, {0}, {1}, {0}
for _ = 0, 5999999 do
  local next = (a[1] + b[1] + c[1]) % 1000003
  a[1] = b[1]
  b[1] = c[1]
  c[1] = next
  if c[1] > largest[1] then largest[1] = c[1] end
end
print(c[1])
print(largest[1])
