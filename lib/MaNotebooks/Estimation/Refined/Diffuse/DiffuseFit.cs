namespace MaNotebooks.Estimation;

/// <summary>Moves a diffuse part's powers and shapes, and the noise level, to where the evidence is highest, beside given paths.</summary>
internal sealed class DiffuseFit(PathFit paths)
{
    // Below this share of the signal, the noise is lost in the rounding of the correlations.
    public const double LeastNoise = 1e-6;
    private const int MostInPatch = 128;
    private const double LeastPower = 1e-7, MostPower = 10, SmallestGain = 0.03;

    private readonly Pilot[][] pilotsOfPatches = [.. Patches(paths.Data.Pilots)];

    /// <summary>The improved part, and its cost with the price of its shapes.</summary>
    public (DiffusePart Part, double Cost) Improve(DiffusePart start, int evaluations, bool shapesToo = true)
    {
        (double Value, double Least, double Most) Logarithm(double power, double least) => (Math.Log(power), Math.Log(least), Math.Log(MostPower));
        var shapes = start.Components.SelectMany(component => component.Shape
            .Select(number => shapesToo ? number : (number.Value, number.Value, number.Value)).Prepend(Logarithm(component.Power, LeastPower)));
        (double Value, double Least, double Most)[] numbers = [Logarithm(start.Noise, LeastNoise), .. shapes];
        double[] point = [.. numbers.Select(number => Math.Clamp(number.Value, number.Least, number.Most))];

        PatchEvidence[] patches = [.. pilotsOfPatches.Select(pilots => new PatchEvidence(pilots, paths))];
        double Cost(double[] at, double[] gradient)
        {
            Array.Clear(gradient);
            DiffusePart part = Unpack(start, at);
            return patches.Sum(patch => patch.Cost(part, gradient));
        }

        var minimiser = new BoxMinimiser([.. numbers.Select(number => number.Least)], [.. numbers.Select(number => number.Most)]);
        double cost = minimiser.Minimise(Cost, point, evaluations, firstStep: 1, SmallestGain);
        Array.ForEach(patches, patch => patch.Dispose());
        DiffusePart improved = Unpack(start, point);
        return (improved, cost + improved.Price(paths.Data));
    }

    private static DiffusePart Unpack(DiffusePart like, double[] point)
    {
        var scatters = new Scattering[like.Components.Length];
        for (int i = 0, next = 1; i < scatters.Length; next += 1 + scatters[i++].Shape.Length)
            scatters[i] = like.Components[i].WithShape(point.AsSpan(next + 1)) with { Power = Math.Exp(point[next]) };
        return new DiffusePart(scatters, Math.Exp(point[0]));
    }

    // Halves the pilots across their widest coordinate until each patch is small enough.
    private static IEnumerable<Pilot[]> Patches(Pilot[] pilots)
    {
        if (pilots.Length <= MostInPatch)
            return [pilots];
        int widest = Enumerable.Range(0, 4).MaxBy(RegionPair.Around(pilots.Select(pilot => pilot.Pair)).Extent);
        Pilot[] sorted = [.. pilots.OrderBy(pilot => pilot.Pair.Coordinate(widest))];
        return Patches(sorted[..(sorted.Length / 2)]).Concat(Patches(sorted[(sorted.Length / 2)..]));
    }
}
