import { execa } from 'execa';

/** The whole DFT with the kernel x^exponent, by Bluestein's chirp and one product of polynomials in PARI/GP. */
export async function transformInPari(poly, exponent, symbols) {
  const script = `
    g = ffgen(Mod(1, 2) * Pol(binary(${poly})), 'y);
    f = apply(v -> subst(Pol(binary(v)), 'x, g) + 0 * g, [${symbols}]);
    n = #f; w = g^${exponent};
    chirp = vector(n, i, w^((i - 1)^2 * (n + 1) / 2 % n));
    p = Vecrev(Polrev(vector(n, i, f[i] * chirp[i])) * Polrev(apply(c -> 1 / c, chirp)), 2 * n);
    print(vector(n, j, subst((chirp[j] * (p[j] + p[j + n])).pol, 'y, 2)));`;
  const { stdout } = await execa('gp', ['-q', '-f', '-s', '500M'], { input: `${script}\n` });
  return JSON.parse(stdout);
}

/** Runs `expression` in PARI/GP, where `F` turns a list of symbols into elements of the field. It gives a list of elements. */
export async function inPari(poly, expression) {
  const script = `
    g = ffgen(Mod(1, 2) * Pol(binary(${poly})), 'y);
    F = (list -> apply(v -> subst(Pol(binary(v)), 'x, g) + 0 * g, list));
    print(apply(e -> subst((e + 0 * g).pol, 'y, 2), Vec(${expression})));`;
  const { stdout } = await execa('gp', ['-q', '-f'], { input: `${script}\n` });
  return JSON.parse(stdout);
}
