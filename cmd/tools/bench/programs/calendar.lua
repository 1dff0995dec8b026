local weekday, fridays = 1, 0
for year = 1, 500000 do
  local leap = year % 4 == 0 and (year % 100 ~= 0 or year % 400 == 0)
  for month = 1, 12 do
    if weekday == 0 then fridays = fridays + 1 end
    local short = month == 4 or month == 6 or month == 9 or month == 11
    local days = 31
    if short then days = 30 end
    if month == 2 and leap then days = 29 end
    if month == 2 and not leap then days = 28 end
    weekday = (weekday + days) % 7
  end
end
print(fridays)
