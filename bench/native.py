"""Times `scipy N` or `sklearn` on one thread, and prints JSON. It fails if the package is not installed."""
import json, os, sys, time

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = os.environ["MKL_NUM_THREADS"] = "1"
import numpy

random = numpy.random.default_rng(0)
if sys.argv[1] == "scipy":
    import scipy as package, scipy.linalg

    n = int(sys.argv[2])
    factor, gammas = random.standard_normal((n, n + 5)), random.standard_normal((n, n))
    sigma, gammas = factor @ factor.T, gammas + gammas.T

    def work():
        lower = scipy.linalg.cholesky(sigma, lower=True)
        # Divide and conquer, the faster of its drivers for all the eigenvectors.
        scipy.linalg.eigh(lower.T @ gammas @ lower, driver="evd")

else:
    import sklearn as package, sklearn.covariance

    history = random.standard_normal((750, 500))

    def work():
        sklearn.covariance.LedoitWolf(store_precision=False).fit(history)


times = []
for _ in range(4):
    start = time.perf_counter()
    work()
    times.append(1000 * (time.perf_counter() - start))
print(json.dumps({"milliseconds": sorted(times[1:])[1], "version": package.__version__}))
