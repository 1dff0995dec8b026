local total = 0
for i = 6000, 1, -1 do
  for j = 6000, 1, -1 do
    total = total + i - j + 3
  end
end
print("{i=0, j=0, total=" .. total .. "}")
