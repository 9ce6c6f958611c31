using MathNet.Numerics.LinearAlgebra;

namespace TcamSim.Calibration;

/// <summary>A published value, and the terms whose weighted sum should give it on a target.</summary>
internal sealed record Observation(string Design, string Target, Dictionary<string, double> Terms, double Value);

/// <summary>
/// Fits value = factor(target) × Σ constant(term) × term, by least squares on logarithms, so that errors count in proportion and the
/// constants stay positive. Each design on each target has the same weight, however many points its paper has.
/// </summary>
/// <param name="priors">
/// A first guess at each term's constant and each target's factor, which the fit is pulled towards weakly. That decides a constant
/// when the only point that bears on it is left out. A target that is not listed has a factor of 1.
/// </param>
/// <param name="known">Constants that are not fitted.</param>
internal sealed class Fit(OrderedDictionary<string, double> priors, Dictionary<string, double> known)
{
    private const double PriorWeight = 0.1, Damping = 0.05;
    private const int Steps = 300;

    public static double Predict(Dictionary<string, double> constants, Observation point) =>
        constants.GetValueOrDefault(point.Target, 1) * point.Terms.Sum(term => constants[term.Key] * term.Value);

    /// <summary>Damped Gauss-Newton steps, a fixed number of them, so that the result is the same everywhere.</summary>
    public Dictionary<string, double> Solve(IReadOnlyList<Observation> points)
    {
        string[] names = [.. priors.Keys];
        double[] weights = [.. points.Select(point => Math.Sqrt(1.0 / points.Count(other => (other.Design, other.Target) == (point.Design, point.Target))))];
        Vector<double> start = Vector<double>.Build.DenseOfEnumerable(priors.Values).PointwiseLog(), logs = start.Clone();
        Matrix<double> identity = Matrix<double>.Build.DenseIdentity(names.Length);
        for (int step = 0; step < Steps; step++)
        {
            Dictionary<string, double> constants = Constants();
            double[] predicted = [.. points.Select(point => Predict(constants, point))];
            Vector<double> residuals = Vector<double>.Build.Dense(points.Count, i => weights[i] * Math.Log(predicted[i] / points[i].Value));
            Matrix<double> slopes = Matrix<double>.Build.Dense(points.Count, names.Length, (i, j) => weights[i] * (names[j] == points[i].Target
                ? 1
                : constants.GetValueOrDefault(points[i].Target, 1) * constants[names[j]] * points[i].Terms.GetValueOrDefault(names[j]) / predicted[i]));
            logs -= (slopes.TransposeThisAndMultiply(slopes) + (((PriorWeight * PriorWeight) + Damping) * identity))
                .Solve(slopes.TransposeThisAndMultiply(residuals) + (PriorWeight * PriorWeight * (logs - start)));
        }

        return Constants();

        Dictionary<string, double> Constants() => names.Zip(logs.PointwiseExp(), KeyValuePair.Create).Concat(known).ToDictionary();
    }
}
