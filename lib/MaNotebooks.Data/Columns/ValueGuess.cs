namespace MaNotebooks.Data;

/// <summary>A way in which some columns could hold the measured value.</summary>
/// <param name="Entries">As --columns says it.</param>
/// <param name="Field">The values that it would read.</param>
internal sealed record ValueGuess(string Entries, Complex[] Field)
{
    private const int MostProbes = 300, Neighbours = 12, FewestPairs = 8;

    /// <summary>Every complex column; if there is none, every form that two neighbouring columns could have.</summary>
    public static ValueGuess[] Among(SampledColumn[] columns)
    {
        if (columns.Any(column => column.IsComplex))
            return [.. columns.Where(column => column.IsComplex).Select(h => new ValueGuess(h.As("h"), h.Values))];

        // Of a whole number of pairs that all fit, none straddles two components.
        ValueGuess[][] pairs = [.. columns.Zip(columns.Skip(1), Forms)];
        ValueGuess[][] aligned = [.. pairs.Where((_, i) => i % 2 == 0)];
        bool areAligned = columns.Length % 2 == 0 && aligned.All(forms => forms.Length > 0);
        return [.. (areAligned ? aligned : pairs).SelectMany(forms => forms)];
    }

    /// <summary>
    /// Whether the field is more alike at neighbouring places than noise would be. Each lag is summed by itself, so
    /// that the steady turn of a tilted wave's phase does not count against it.
    /// </summary>
    public bool IsSmoothOver(IReadOnlyList<SampledColumn> axes)
    {
        int[] rows = [.. Enumerable.Range(0, Field.Length)
            .Where(i => Complex.IsFinite(Field[i]) && axes.All(axis => Complex.IsFinite(axis.Values[i])))];
        if (rows.Length < SampledColumn.FewestToJudge)
            return true;
        var probes = rows.Where((_, i) => i % (rows.Length / MostProbes + 1) == 0);
        Pair[][] around = [.. probes.Select(from => rows.Select(to => Pair.Of(from, to, axes))
            .Where(pair => pair.Distance > 0).OrderBy(pair => pair.Distance).Take(Neighbours).ToArray())];
        double[] nearest = [.. around.SelectMany(pairs => pairs.Take(1)).Select(pair => pair.Distance).Order()];
        string Lag(Pair pair) => string.Join(' ', axes.Select(axis =>
            (int)Math.Round(pair.Along(axis) / nearest[nearest.Length / 2])));

        // A beam's power lies in few rows, which would make a sum as uncertain as a short one, so only phases count.
        Complex mean = Mean(rows.Select(i => Field[i]));
        double Phase(int row) => (Field[row] - mean).Phase;
        Complex Turn(Pair pair) => Complex.FromPolarCoordinates(1, Phase(pair.To) - Phase(pair.From));

        // Rayleigh's statistic, n |mean|², which for noise is exponential with a mean of one.
        double[] scores = [.. around.SelectMany(pairs => pairs).GroupBy(Lag, Turn)
            .Where(turns => turns.Count() >= FewestPairs)
            .Select(turns => turns.Count() * Math.Pow(Mean(turns).Magnitude, 2))];
        return scores.Length > 0 && (scores.Average() > 3 || scores.Max() > 9);
    }

    private static ValueGuess[] Forms(SampledColumn first, SampledColumn second)
    {
        ValueGuess[] polar = [.. Polar(first, second), .. Polar(second, first)];
        bool areAlike = first.Spread < 5 * second.Spread && second.Spread < 5 * first.Spread;
        bool isSurelyPolar = polar.Length > 0 && (Wraps(first) || Wraps(second));
        if (!areAlike || isSurelyPolar || !MayBe(first, Role.Real) || !MayBe(second, Role.Imaginary))
            return polar;

        // A reference channel hardly moves.
        Complex[] field = [.. first.Values.Zip(second.Values, (re, im) => new Complex(re.Real, im.Real))];
        bool moves = double.Hypot(first.Spread, second.Spread) > 0.2 * Mean(field.Where(Complex.IsFinite)).Magnitude;
        return moves ? [new ValueGuess($"{first.As("re")},{second.As("im")}", field), .. polar] : polar;
    }

    // A magnitude keeps its sign, unless it is in decibels and far smaller than its degrees.
    private static IEnumerable<ValueGuess> Polar(SampledColumn size, SampledColumn phase)
    {
        double widest = phase.Numbers.Max(Math.Abs), least = size.Numbers.Min(), most = size.Numbers.Max();
        bool isDegrees = widest > 7, isFew = size.Values.Length < SampledColumn.FewestToJudge;
        double toRadians = isDegrees ? Math.PI / 180 : 1;
        bool isSize = least >= 0 || most < 0 || (isDegrees && Wraps(phase) && 4 * size.Spread < phase.Spread);
        bool isPhase = widest <= 360 && phase.Spread * toRadians > 0.25 && !(isFew && widest < 1.5);
        if (!isSize || !isPhase || !MayBe(size, Role.Magnitude) || !MayBe(phase, Role.Phase))
            yield break;

        // Levels in dBµV are positive too.
        bool[] scales = size.Name.IsDecibels || least < 0 ? [true] : least > 10 && most < 150 ? [false, true] : [false];
        foreach (bool isDecibels in scales.Where(isDecibels => isDecibels || !size.Name.IsPower))
        {
            Complex Value(Complex level, Complex angle) => Complex.FromPolarCoordinates(
                isDecibels ? Math.Pow(10, level.Real / 20) : level.Real, angle.Real * toRadians);
            string sizeEntry = size.As(isDecibels ? "mag_db" : "mag");
            string phaseEntry = phase.As(isDegrees ? "phase_deg" : "phase_rad");
            yield return new ValueGuess($"{sizeEntry},{phaseEntry}", [.. size.Values.Zip(phase.Values, Value)]);
        }
    }

    // Whether the numbers fill one turn, in degrees or radians, and no more.
    private static bool Wraps(SampledColumn phase) => phase.Numbers.Max() - phase.Numbers.Min() is (> 300 and <= 360)
        or (> 5.2 and <= 6.29);

    private static bool MayBe(SampledColumn column, Role role) =>
        column.Name is { IsDecibels: true } or { IsPower: true } ? role == Role.Magnitude
        : column.Name.Role == Role.Other || column.Name.Role == role;

    private static Complex Mean(IEnumerable<Complex> values) =>
        values.Aggregate(Complex.Zero, Complex.Add) / values.Count();

    private readonly record struct Pair(int From, int To, double Distance)
    {
        public static Pair Of(int from, int to, IReadOnlyList<SampledColumn> axes) =>
            new(from, to, Math.Sqrt(axes.Sum(axis => Math.Pow(new Pair(from, to, 0).Along(axis), 2))));

        public double Along(SampledColumn axis) => axis.Values[To].Real - axis.Values[From].Real;
    }
}
