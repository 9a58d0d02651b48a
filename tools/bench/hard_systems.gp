\\ The systems of tools/bench/msolve, one a line: kind | name | half the side of the box | f | g.

row(kind, name, reach, f, g) = print(kind, "|", name, "|", reach, "|", f, "|", g);

dense(n, size = 99) = sum(i = 0, n, sum(j = 0, n - i, (random(2 * size + 1) - size) * x^i * y^j));
in_x(n) = subst(dense(n, 9), y, 0) + 10 * x^n;
\\ With an irrational root in (0, 1), as a rule.
crossing(n) = (10 + random(30)) * x^n + random(5) * x - 1 - random(9);
whole(p) = p * denominator(content(p, 1));

named() =
{
  foreach([12, 20], k, row("named", Str("tangency of order ", k), 1, y - x^2, y - x^2 - (2 * x^2 - 1)^k));
  setrand(1);
  my(f = dense(8), g = dense(8), circle = 2 * x^2 + 2 * y^2 - 1);
  row("named", "f and f + g², degree 8", 1, f, f + g^2);
  row("named", "box of 10¹⁰⁰", 10^100, x^2 + y^2 - 4, x * y - 1);
  row("named", "T₃₀(x), T₃₀(y)", 1, polchebyshev(30, 1, x), polchebyshev(30, 1, y));
  row("named", "dense, degree 30", 1, dense(30), dense(30));
  row("named", "Mignotte, degree 50", 2, x^50 - 2 * (1000 * x - 1)^2, y^50 - 2 * (1000 * y - 1)^2);
  row("named", "circle, contact of order 30", 1, circle, circle + 2 * (x - 2 * y)^30);
}

family(seed) =
{
  setrand(seed);
  my(n = 3 + seed % 6, k = 4 + random(17), curve = y - in_x(2 + seed % 3) / 40, f = dense(n), g = dense(n));
  my(add = (kind, reach, f, g) -> row(kind, seed, reach, whole(f), whole(g)));
  add("tangencies", 1, curve, curve - crossing(2 + seed % 2)^k);
  my(conic = (2 + random(5)) * x^2 + (2 + random(5)) * y^2 + x * y - 1);
  add("contacts", 1, conic, conic + dense(1, 5)^(k + 10));
  add("double zeros", 1, f, dense(n \ 2) * f + g^2);
  my(u = dense(2 + seed % 3), v = dense(2));
  add("singular points", 1, u^2 - v^3, u * v * dense(1) + v^4);
  add("large boxes", 10^(20 + random(280)), f, g);
  add("near tangencies", 1, f, f + g^2 - 1 / 10^(10 + random(40)));
  add("clusters", 2, x^(k + 4) - 2 * ((100 + random(900)) * x - 1)^2, y^n - 2 * (1000 * y - x - 1)^2);
  add("grids", 1, polchebyshev(k, 1, x) + polchebyshev(n + 5, 1, y), polchebyshev(k, 1, x) - polchebyshev(n + 5, 1, y));
  my(squares = sum(i = 1, 3, dense(n, 2^40)^2));
  add("sums of squares", 1, deriv(squares, x), deriv(squares, y));
}

\\ Whether the rows of our CSV file, as [x, y], are msolve's solutions in the box to 20 digits.
agrees(ours, theirs, reach) =
{
  my(middles = [apply(ends -> vecsum(ends) / 2, point) | point <- theirs[2][2]]);
  my(inside = [point | point <- middles, normlp(point) <= reach]);
  my(found = (point, among) -> #[1 | other <- among, normlp(other - point) <= 1e-20 * (1 + normlp(point))]);
  #inside == #ours && #[1 | point <- inside, !found(point, ours)] == 0;
}

\\ msolve reads sums of terms only, with no plus before the first or before a minus.
terms_of(p) =
{
  my(terms = List());
  for(i = 0, poldegree(p, x), for(j = 0, poldegree(p, y),
    my(c = polcoef(polcoef(p, i, x), j, y));
    if(c, listput(terms, Str(if(c > 0 && #terms, "+", ""), c, "*x^", i, "*y^", j)))));
  concat(Vec(terms));
}

write_for_msolve(f, g) = print("x,y\n0\n", terms_of(f), ",\n", terms_of(g));
