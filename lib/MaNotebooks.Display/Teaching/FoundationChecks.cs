using static MaNotebooks.Display.Marking;
using static MaNotebooks.Display.Samples;
using CMatrix = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;
using CVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace MaNotebooks.Display;

/// <summary>The exercises of chapter 0 and the foundations, each with the slips that learners usually make.</summary>
internal static class FoundationChecks
{
    public static Dictionary<string, Func<object?, Feedback>> All() => new()
    {
        ["count-pairs"] = Number(
            () => Math.Pow(Region.Square(2).CellCentres().Count, 2), 0.1,
            "Half the width is a sixteenth of the work.", "Count the cells in one square, then pair each with every cell of the other.",
            (100, "That is the number of cells in one square. Each can be paired with any cell of the other."),
            (80_000, "Halving the width halves the cells along both edges, at both ends."),
            (40_000, "That shrinks only one of the two squares.")),
        ["power-ratio"] = Function<Func<double, double>>(
            Decibels.ToPower, seed => [7.0 * seed - 17], "Ten decibels must give 10, and twenty must give 100.",
            (decibels => Math.Pow(10, decibels), "Each factor of ten takes ten decibels, not one."),
            (decibels => Math.Pow(10, decibels / 20), "That is a ratio of amplitudes. For powers, divide by 10."),
            (decibels => Math.Pow(decibels / 10, 10), "Math.Pow takes the base first.")),
        ["whole-division"] = Number(
            () => 7 / 2 * 2.0, 0.01, "The remainder was thrown away before the 2.0 came in.", "Work out 7 / 2 first, as C# does.",
            (7, "7 and 2 are both whole numbers, so their quotient is one too.")),
        ["mean-power"] = Function<Func<CVector, double>>(
            v => Power(v) / v.Count, seed => [Vector(3 + seed, seed)], "Add up each entry's magnitude squared, and divide by their number.",
            (Power, "That is the total. Divide by the number of entries."),
            (v => v.Average(entry => entry.Magnitude), "Square each magnitude first.")),
        ["fade-depth"] = Number(
            () => Decibels.FromPower(Math.Pow((1 + 0.8) / (1 - 0.8), 2)), 0.15,
            "The closer the two amplitudes, the deeper the fade.", "Compare the arrows in line with the arrows opposed.",
            (9.54, "The gain is the square of the sum's length."), (5.1, "That is the best gain. Take the worst from it."),
            (-19.08, "Right size. Give it as a positive number.")),
        ["shortest-length"] = Function<Func<Complex, double>>(
            h => Fraction(-h.Phase / Math.Tau), seed => [Complex.FromPolarCoordinates(0.3 * seed, 1.4 * seed)],
            "A length d gives the phase −2π d.",
            (h => -h.Phase / Math.Tau, "That can be negative. One more wavelength gives the same h."),
            (h => Fraction(h.Phase / Math.Tau), "Mind the sign: a longer path lags.")),
        ["twin-angle"] = Number(
            () => TwinOf(0.5, new Layout("line", Enumerable.Range(0, 8).Select(i => new Position(0.8 * i, 0)))), 0.011,
            "Steps of d cannot tell θ from θ ± 1/d.", "Which change in θ adds one whole turn at each step?",
            (1.75, "That twin is outside the range of real angles. Go the other way."), (-0.3, "The twins are 1/d apart, not d."),
            (-0.5, "The mirror image turns the other way, so the array does tell it apart.")),
        ["angle-from-two"] = Function<Func<Complex, Complex, double, double>>(
            (first, second, step) => -(second / first).Phase / (Math.Tau * step), TwoSamples, "Find the turn from the first sample to the second.",
            ((first, second, step) => (second / first).Phase / (Math.Tau * step), "Mind the sign: the steering vector has a minus."),
            ((first, second, step) => (first.Phase - second.Phase) / (Math.Tau * step),
                "That fails when a phase wraps past π. Divide the samples first, and take the phase of the result.")),
        ["noise-gain"] = Number(
            () => NoiseGain(10, 10, 1) / NoiseGain(10, 10, 10), 0.5,
            "The weakest direction holds nearly all of the error.", "Add up 1/s² for each matrix.",
            (10, "That is κ. The error goes with the squares, and has three terms."),
            (100, "That is the weakest direction alone. The other two have not changed."), (4, "Square the singular values.")),
        ["share-left"] = Function<Func<CMatrix, CVector, double>>(
            ShareLeft, seed => [Matrix(6, 2, seed), Vector(6, seed + 9)], "Divide the residual's power by the power of y.",
            ((columns, y) => Math.Sqrt(ShareLeft(columns, y)), "That is a ratio of lengths. Square it to get powers."),
            ((columns, y) => 1 - ShareLeft(columns, y), "That is the share that the fit explains."),
            ((columns, y) => ShareLeft(columns, y) * Power(y), "That is the residual's power. Divide by the power of y.")),
        ["sure-waves"] = Number(
            () => Enumerable.Range(1, 20).Last(waves => 1 - (waves - 1) * 0.1 > waves * 0.1), 0.1,
            "With one more, side lobes could pile up above a true peak.", "Put μ = 0.1 into the limit on L.",
            (5.5, "That is the limit. The number of waves is a whole number below it."), (6, "Round down: L must be below the limit.")),
        ["rounds-needed"] = Function<Func<double[], double, int>>(
            (powers, noise) => FirstBelow(powers, 1.5 * noise), FallingPowers, "Return the first index whose power is low enough, or else the last index.",
            (FirstBelow, "Stop at 1.5 times the noise power: the residual may never fall below the noise itself."),
            ((powers, noise) => powers[^1] < 1.5 * noise ? FirstBelow(powers, 1.5 * noise) : powers.Length, "The last index is Length - 1.")),
    };

    /// <summary>The real θ, away from a path's own, that a layout confuses with it most.</summary>
    public static double TwinOf(double theta, Layout layout) =>
        new AngleGrid().Values.Where(other => Math.Abs(other - theta) > 0.3).MaxBy(other => layout.Beam(new(other - theta, 0)));

    private static double Power(CVector v) => Math.Pow(v.L2Norm(), 2);

    private static double Fraction(double value) => value - Math.Floor(value);

    private static double NoiseGain(params double[] singularValues) => singularValues.Sum(s => 1 / (s * s));

    private static double ShareLeft(CMatrix columns, CVector y) => Power(y - columns * columns.QR().Solve(y)) / Power(y);

    private static int FirstBelow(double[] powers, double limit) =>
        Array.FindIndex(powers, power => power < limit) is >= 0 and var index ? index : powers.Length - 1;

    // The first sample's phase is near ±π, so that the second's wraps.
    private static object[] TwoSamples(int seed)
    {
        double step = 0.1 * seed, theta = 1.1 - 0.45 * seed;
        var first = Complex.FromPolarCoordinates(0.7, 3);
        return [first, first * Complex.FromPolarCoordinates(1, -Math.Tau * step * theta), step];
    }

    // The last seed's noise is never reached.
    private static object[] FallingPowers(int seed) =>
        [new[] { 1, 0.3, 0.12, 0.012, 0.011 }, seed switch { 1 => 0.25, 2 => 0.06, 3 => 0.8, _ => 0.004 }];
}
