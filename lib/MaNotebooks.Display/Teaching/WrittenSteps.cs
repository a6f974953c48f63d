using MathNet.Numerics.LinearAlgebra;
using static MaNotebooks.Display.Marking;
using static MaNotebooks.Display.Samples;
using CMatrix = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;
using CVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace MaNotebooks.Display;

/// <summary>The "write this step yourself" exercises, each with the slips that learners usually make.</summary>
/// <remarks>Readers' own copies of the chapters call these by name, so none is ever removed.</remarks>
internal static class WrittenSteps
{
    private const string MissingConjugate = "A conjugate is missing. MathNet's DotProduct and * do not conjugate; ConjugateDotProduct does.";

    public static Dictionary<string, Func<object?, Feedback>> All() => new()
    {
        ["decibels"] = Function<Func<double, double>>(
            Decibels.FromPower, seed => [0.03 * seed], "Decibels are ten times a base-ten logarithm.",
            (nmse => 20 * Math.Log10(nmse), "NMSE is already a ratio of powers, so the factor is 10, not 20."),
            (nmse => 10 * Math.Log(nmse), "Math.Log is the natural logarithm. Use Math.Log10.")),
        ["field-response"] = Function<Func<VirtualAngle, Position, Complex>>(
            (angle, at) => angle.ResponseAt(at), seed =>
                [Angle(seed), new Position(0.37 * seed, -1.1)], "Turn the path difference x θ + y φ into a phase.",
            ((angle, at) => Complex.Conjugate(angle.ResponseAt(at)), "The sign of the phase is wrong: you have the conjugate. Equation (2) has +j."),
            ((angle, at) => angle.ResponseAt(new(at.X / Math.Tau, at.Y / Math.Tau)), "The factor 2π is missing: positions are in wavelengths."),
            ((angle, at) => (angle with { Theta = Math.Sin(angle.Theta) }).ResponseAt(at),
                "You followed the letter's slip: θ already holds the sine.")),
        ["channel"] = Function<Func<CVector, CMatrix, CVector, Complex>>(
            (f, prm, g) => f.ConjugateDotProduct(prm * g), seed =>
                [Vector(3, seed), Matrix(3, 3, seed), Vector(3, seed + 9)], "Apply Σ to g first, then take the inner product with f.",
            ((f, prm, g) => f.DotProduct(prm * g), MissingConjugate),
            ((f, prm, g) => (prm * g).ConjugateDotProduct(f), "You conjugated the wrong factor: it is f that is conjugated.")),
        ["best-atom"] = Function<Func<CMatrix, CVector, int>>(
            (atoms, residual) => atoms.ConjugateTransposeThisAndMultiply(residual).AbsoluteMaximumIndex(), seed =>
                [Phases(8, 40, seed), Phases(8, 1, seed + 9).Column(0)],
            "Correlate the residual with every column, and return the index of the largest size.",
            ((atoms, residual) => atoms.TransposeThisAndMultiply(residual).AbsoluteMaximumIndex(),
                "A conjugate is missing: correlate with Aᴴ, not Aᵀ."),
            ((atoms, residual) => atoms.ConjugateTransposeThisAndMultiply(residual).Map(c => c.Real).MaximumIndex(),
                "A path can have any phase, so compare magnitudes, not real parts.")),
        ["omp-residual"] = Function<Func<CMatrix, CVector, CVector>>(
            (picked, y) => y - picked * picked.QR().Solve(y), seed =>
                [Matrix(8, 2, seed), Vector(8, seed + 9)], "Fit y with all picked columns by least squares, and subtract the fit.",
            ((picked, y) => picked * picked.QR().Solve(y), "That is the fit. The residual is y minus it."),
            ((picked, y) => y - picked * picked.ConjugateTransposeThisAndMultiply(y),
                "The atoms are not orthonormal, so their correlations are not their gains. Solve least squares."),
            ((picked, y) => y - picked * picked.ConjugateTransposeThisAndMultiply(y) / y.Count,
                "That treats each atom alone, as plain matching pursuit does. OMP refits them together.")),
        ["own-layout"] = LayoutCheck.WithSideLobesBelow(0.5),
        ["kronecker-row"] = Function<Func<CVector, CVector, CVector>>(
            (g, f) => Kronecker(g, f.Conjugate()), seed => [Vector(2, seed), Vector(3, seed + 9)], "Entry p Lr + q joins departure p to arrival q.",
            (Kronecker, "A conjugate is missing: f enters as fᴴ."),
            ((g, f) => Kronecker(f.Conjugate(), g), "The order is swapped. vec(Σ) stacks columns, so the arrival's index runs fastest."),
            ((g, f) => Kronecker(g.Conjugate(), f), "That is ψ of (16), the conjugate of the row.")),
        ["nmse"] = Function<Func<CMatrix, CMatrix, double>>(
            (h, estimate) => Math.Pow((h - estimate).FrobeniusNorm() / h.FrobeniusNorm(), 2), seed =>
                [Matrix(4, 4, seed), Matrix(4, 4, seed + 9)], "Divide the error's energy by the true channel's.",
            ((h, estimate) => (h - estimate).FrobeniusNorm() / h.FrobeniusNorm(), "Both norms must be squared."),
            ((h, estimate) => Math.Pow((h - estimate).FrobeniusNorm() / estimate.FrobeniusNorm(), 2),
                "Normalise by the true channel, not by the estimate.")),
        ["improvement"] = Function<Func<double[], double[], double>>(
            (ours, other) => Interval.OfImprovement(ours, other).Value, seed =>
                [Sizes(seed), Sizes(seed + 9)], "It is one minus a ratio of two means, as a fraction.",
            ((ours, other) => ours.Zip(other, (a, b) => 1 - a / b).Average(),
                "You averaged each channel's improvement. Compare the two averages instead."),
            ((ours, other) => ours.Average() / other.Average(), "That is the share of the error that remains. Take it from one.")),
        ["condition-number"] = Function<Func<CMatrix, double>>(
            psi => psi.ConditionNumber().Real, seed => [Matrix(6, 3, seed)], "Divide the largest singular value by the smallest.",
            (psi => Math.Pow(psi.ConditionNumber().Real, 2),
                "That is κ², the ratio for ΨᴴΨ. Singular values are the square roots of its eigenvalues."),
            (psi => 1 / psi.ConditionNumber().Real, "That is upside down: MathNet lists the largest singular value first.")),
        ["leakage"] = Function<Func<CVector, CVector, double>>(
            (a, b) => 1 - Math.Pow(Likeness(a, b), 2), seed =>
                [Vector(5, seed), Vector(5, seed + 9)], "Take the squared, normalised correlation from one.",
            ((a, b) => 1 - Likeness(a, b), "The correlation must be squared: this is a share of power."),
            ((a, b) => 1 - Math.Pow(Likeness(a.Conjugate(), b), 2), MissingConjugate)),
        ["achieved-rate"] = Function<Func<Channel, Channel, double>>(
            (truth, estimate) => Placement.Rate(truth, Placement.Best(estimate), 10), seed =>
                [RandomChannel.Draw(seed: seed), RandomChannel.Draw(seed: seed + 9)],
            "Choose the positions with one channel, and score them with the other.",
            ((_, estimate) => Placement.Rate(estimate, Placement.Best(estimate), 10),
                "That is the rate that the estimate promises. What you get comes from the true channel."),
            ((truth, _) => Placement.Rate(truth, Placement.Best(truth), 10), "That chooses with the truth, which a receiver does not have.")),
        ["position-error"] = Function<Func<double, double>>(
            error => Math.Pow((new VirtualAngle(1, 0).ResponseAt(new(error, 0)) - 1).Magnitude, 2), seed =>
                [0.03 * seed], "Compare exp(j 2π error) with 1.",
            (error => (new VirtualAngle(1, 0).ResponseAt(new(error, 0)) - 1).Magnitude, "NMSE is a power: square the size of the difference."),
            (error => Math.Pow(Math.Tau * error, 2), "That is the small-error approximation. Use the exact difference.")),
        ["polar-value"] = Function<Func<double, double, Complex>>(
            (db, degrees) => Complex.FromPolarCoordinates(Math.Pow(10, db / 20), double.DegreesToRadians(degrees)), seed =>
                [-7.0 * seed, 50.0 * seed], "Make a linear amplitude and an angle in radians.",
            ((db, degrees) => Complex.FromPolarCoordinates(Math.Pow(10, db / 10), double.DegreesToRadians(degrees)),
                "The value is an amplitude, so divide the decibels by 20, not 10."),
            ((db, degrees) => Complex.FromPolarCoordinates(Math.Pow(10, db / 20), degrees), "FromPolarCoordinates wants radians.")),
    };

    private static VirtualAngle Angle(int seed) => RandomChannel.Draw(seed: seed).Departures[0];

    private static CMatrix Phases(int rows, int columns, int seed) => Matrix(rows, columns, seed).Map(value => value / value.Magnitude);

    private static double[] Sizes(int seed) => [.. Vector(6, seed).Select(value => value.Magnitude)];

    private static CVector Kronecker(CVector slow, CVector fast) => CreateVector.DenseOfEnumerable(slow.SelectMany(a => fast.Select(b => a * b)));

    private static double Likeness(CVector a, CVector b) => a.ConjugateDotProduct(b).Magnitude / a.L2Norm() / b.L2Norm();
}
