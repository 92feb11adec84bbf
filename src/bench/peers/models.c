/* The benchmarks' models for deSolve. */
#include <R.h>

static double beta;

void set_beta(void (*copy)(int *, double *)) {
  int count = 1;
  copy(&count, &beta);
}

void widowati(int *n, double *t, double *y, double *rates, double *out, int *ip) {
  const double lambda = 37.412, alpha = 0.2, theta = 0.409, kappa = 0.796, gamma = 0.274;
  const double epsilon1 = 0.999, epsilon2 = 0.135, mu = 0.37e-4, nu = 0.0189;
  double infection = beta * y[0] * y[2];
  rates[0] = lambda - infection - (nu + mu) * y[0];
  rates[1] = infection - (alpha + theta + mu) * y[1];
  rates[2] = alpha * y[1] - (gamma + kappa + mu) * y[2];
  rates[3] = theta * y[1] + kappa * y[2] - (gamma + mu) * y[3];
  rates[4] = epsilon1 * gamma * y[2] + epsilon2 * gamma * y[3] + nu * y[0] - mu * y[4];
  rates[5] = (1 - epsilon1) * gamma * y[2] + (1 - epsilon2) * gamma * y[3] - mu * y[5];
}

void robertson(int *n, double *t, double *y, double *rates, double *out, int *ip) {
  rates[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
  rates[2] = 3e7 * y[1] * y[1];
  rates[1] = -rates[0] - rates[2];
}

/* By columns; the solver has zeroed the matrix. */
void robertson_jacobian(int *n, double *t, double *y, int *lower, int *upper, double *matrix,
                        int *rows, double *out, int *ip) {
  double *a = matrix, *b = matrix + *rows, *c = matrix + 2 * *rows;
  a[0] = -0.04;
  a[1] = 0.04;
  b[0] = 1e4 * y[2];
  b[2] = 6e7 * y[1];
  b[1] = -b[0] - b[2];
  c[0] = 1e4 * y[1];
  c[1] = -c[0];
}
