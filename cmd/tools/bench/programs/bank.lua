local anna, ben = {5000}, {3000}
local payer, receiver = {anna}, {ben}
local refused = 0
for day = 0, 5999999 do
  local amount = day % 700
  if payer[1][1] >= amount then
    local other = payer[1]
    other[1] = other[1] - amount
    other = receiver[1]
    other[1] = other[1] + amount
  else
    refused = refused + 1
    payer[1], receiver[1] = receiver[1], payer[1]
  end
end
print(anna[1])
print(refused)
