local right, isosceles, others = 0, 0, 0
for a = 1, 220 do
  for b = 1, 220 do
    for c = 1, 220 do
      if a + b > c and a + c > b and b + c > a then
        if a * a + b * b == c * c then
          right = right + 1
        elseif a == b or b == c or a == c then
          isosceles = isosceles + 1
        else
          others = others + 1
        end
      end
    end
  end
end
print(right)
print(isosceles)
print(others)
