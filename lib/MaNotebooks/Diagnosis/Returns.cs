using MathNet.Numerics.Statistics;

namespace MaNotebooks.Evaluation;

/// <summary>
/// Positions that were measured more than once. The channel there is the same, so a change of phase is the bench's.
/// </summary>
internal static class Returns
{
    // In wavelengths.
    private const double SamePlace = 4e-3;

    private const int MostVisits = 4000, MostShapes = 10;

    // What a drift must explain, in noise variances, to be believed; and what each further shape must.
    private const double Convincing = 14, ShapePrice = 2.5;

    /// <summary>The drift that the returns show, if any.</summary>
    public static Drift? Drift(Mending mending) =>
        Drift(mending.Given, ValueScale.Of(mending.Kept()), () => new Comparison(mending).Noise);

    /// <summary>The same for any values in the order measured, given their scale and the noise variance in units of it.</summary>
    public static Drift? Drift(IReadOnlyList<Pilot> pilots, double scale, Func<double> noiseByEstimate)
    {
        int[][] places = Revisited(pilots);
        int repeats = places.Sum(rows => rows.Length - 1);
        if (repeats == 0)
            return null;

        // A phase is as reliable as its value is large, and each place has an unknown phase of its own.
        double Size(int row) => pilots[row].Value.Magnitude / scale;
        Complex[] Weighted(Func<int[], IEnumerable<double>> perVisit) =>
            [.. places.SelectMany(rows => Centred([.. perVisit(rows)], rows.Average(Size)))];
        Complex[] Shape(int index) => Weighted(rows => rows.Select(row => Evaluation.Drift.Shape(index, row, pilots.Count)));
        int shapes = Math.Min(MostShapes, (repeats + 1) * 2 / 3);
        var regression = new Regression(Weighted(rows => Unwrapped(rows, pilots)), Enumerable.Range(0, shapes).Select(Shape), []);

        // The returns measure the noise too: by the scatter of their sizes, and of their phases about the freest curve.
        double ofPhases = regression.Energy - regression.Solve([.. Enumerable.Range(0, shapes)]).Explained;
        double ofSizes = places.SelectMany(rows => Centred([.. rows.Select(Size)], weight: 1)).Sum(value => value.Power());
        double freedom = repeats - shapes / 2.0;
        double noise = Noise((ofPhases + ofSizes) / freedom, freedom, noiseByEstimate());
        int[] chosen = regression.Leading(ShapePrice * noise);
        var (coefficients, explained) = regression.Solve(chosen);
        bool convincing = explained > (Convincing + ShapePrice * chosen.Length) * noise;
        return convincing ? new Drift(coefficients, pilots.Count) { SeenInReturns = true } : null;
    }

    // The estimate's figure is too high while the drift is in it, and the scatter of a few returns is unsure.
    private static double Noise(double component, double freedom, double byEstimate)
    {
        const double Rounding = 1e-12;

        // Student's t: with this allowance, chance passes the test no more often than if the noise were known.
        double allowance = freedom * (Math.Exp(Convincing / freedom) - 1) / Convincing;
        return Math.Max(component, Math.Min(byEstimate, allowance * component)) + Rounding;
    }

    // The rows of each place that has several, the most visited first.
    private static int[][] Revisited(IReadOnlyList<Pilot> pilots)
    {
        static long Cell(double coordinate) => (long)Math.Round(coordinate / SamePlace);
        static (long, long, long, long) Place(Pilot at) => (Cell(at.Tx.X), Cell(at.Tx.Y), Cell(at.Rx.X), Cell(at.Rx.Y));

        // Most places are visited once, and sorted hashes rule those out without a group for each.
        int[] hashes = [.. pilots.Select(pilot => Place(pilot).GetHashCode())];
        int[] sorted = [.. hashes];
        Array.Sort(sorted);
        HashSet<int> shared = [.. sorted.Where((hash, i) => i > 0 && hash == sorted[i - 1])];
        int[][] places = [.. Enumerable.Range(0, pilots.Count)
            .Where(row => shared.Contains(hashes[row]))
            .GroupBy(row => Place(pilots[row]))
            .Where(rows => rows.Count() > 1)
            .Select(rows => OfLikeSize([.. rows], pilots))
            .Where(rows => rows.Length > 1)];

        // A whole scan made many times has more repeats than are needed. An even share of them is used.
        int stride = 1 + places.Sum(rows => rows.Length) / MostVisits;
        return stride == 1 ? places : Thinned(places, stride);
    }

    private static int[][] Thinned(int[][] places, int stride) =>
    [
        .. places.Where((rows, index) => rows.Length > 2 * stride || index % stride == 0)
            .Select(rows => rows.Length > 2 * stride ? [.. rows.Where((_, visit) => visit % stride == 0)] : rows),
    ];

    // Drift leaves the size alone. A visit of another size is a glitch, or so deep in the noise that it has no phase.
    private static int[] OfLikeSize(int[] rows, IReadOnlyList<Pilot> pilots)
    {
        const double Tolerance = 0.35;
        double usual = rows.Select(row => pilots[row].Value.Magnitude).Median();
        return [.. rows.Where(row => Math.Abs(pilots[row].Value.Magnitude - usual) < Tolerance * usual)];
    }

    private static IEnumerable<double> Unwrapped(int[] rows, IReadOnlyList<Pilot> pilots)
    {
        double phase = 0;
        foreach (int row in rows)
        {
            phase += Math.IEEERemainder(pilots[row].Value.Phase - phase, Math.Tau);
            yield return phase;
        }
    }

    private static IEnumerable<Complex> Centred(double[] values, double weight)
    {
        double mean = values.Average();
        return values.Select(value => new Complex(weight * (value - mean), 0));
    }
}
