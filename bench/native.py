"""Times SciPy and scikit-learn on one thread. Prints milliseconds as JSON; what is not installed is left out."""
import json, os, sys, time

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = os.environ["MKL_NUM_THREADS"] = "1"


def median(work, runs):
    times = []
    for _ in range(runs + 1):
        start = time.perf_counter()
        work()
        times.append(1000 * (time.perf_counter() - start))
    return sorted(times[1:])[runs // 2]


results = {}
try:
    import numpy, scipy, scipy.linalg

    random = numpy.random.default_rng(0)
    for n in map(int, sys.argv[1:]):
        factor, gammas = random.standard_normal((n, n + 5)), random.standard_normal((n, n))
        sigma, gammas = factor @ factor.T, gammas + gammas.T

        def solve():
            lower = scipy.linalg.cholesky(sigma, lower=True)
            # Divide and conquer, the faster of its drivers for all the eigenvectors.
            scipy.linalg.eigh(lower.T @ gammas @ lower, driver="evd")

        results[n] = median(solve, 3 if n > 1000 else 7)
    results["scipy"] = scipy.__version__

    import sklearn.covariance

    history = random.standard_normal((750, 500))
    results["ledoitWolf"] = median(lambda: sklearn.covariance.LedoitWolf(store_precision=False).fit(history), 7)
    results["ledoitWolfDefault"] = median(lambda: sklearn.covariance.LedoitWolf().fit(history), 7)
    results["sklearn"] = sklearn.__version__
except ImportError:
    pass
print(json.dumps(results))
