local palindromes, rising = 0, 0
for n = 1, 1499999 do
  local rest, reversed, previous, falls = n, 0, 9, false
  while rest > 0 do
    local digit = rest % 10
    falls = falls or digit > previous
    previous = digit
    reversed = reversed * 10 + digit
    rest = rest // 10
  end
  if reversed == n then palindromes = palindromes + 1 end
  if not falls then rising = rising + 1 end
end
print(palindromes)
print(rising)
