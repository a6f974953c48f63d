namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// Moves a diffuse part's powers and shapes, and the noise level, to where the evidence is highest, beside given paths.
/// </summary>
internal sealed class DiffuseFit(ToneFit paths)
{
    /// <summary>Below this share of the signal, the noise is lost in the rounding of the correlations.</summary>
    public const double LeastNoise = 1e-6;

    // The evidence's cost is cubic in the pilots, so it is summed over patches of neighbours.
    private const int MostInPatch = 128;

    // Shares of the pilots' power: a component may fade below the least noise, or be seen in a fade.
    private const double LeastPower = LeastNoise / 10, MostPower = 10;

    // In nats.
    private const double SmallestGain = 0.03;

    private readonly Pilot[][] pilotsOfPatches = [.. Patches(paths.Data.Pilots)];

    /// <summary>The improved part, and its negative log evidence, the penalty of its shapes included.</summary>
    public (DiffusePart Part, double NegLogEvidence) Improve(DiffusePart start, int evaluations, bool shapesToo = true)
    {
        Bounded[] unknowns = Pack(start, shapesToo);
        double[] point = [.. unknowns.Select(unknown => Math.Clamp(unknown.Value, unknown.Least, unknown.Most))];
        PatchEvidence[] patches = [.. pilotsOfPatches.Select(pilots => new PatchEvidence(pilots, paths))];
        double Objective(double[] at, double[] gradient)
        {
            Array.Clear(gradient);
            DiffusePart part = Unpack(start, at);
            return patches.Sum(patch => patch.NegLogEvidence(part, gradient));
        }

        var minimiser = new BoxMinimiser(
            [.. unknowns.Select(unknown => unknown.Least)], [.. unknowns.Select(unknown => unknown.Most)]);
        double lowest = minimiser.Minimise(Objective, point, evaluations, firstStep: 1, SmallestGain);
        Array.ForEach(patches, patch => patch.Dispose());

        DiffusePart improved = Unpack(start, point);
        return (improved, lowest + improved.Penalty(paths.Data));
    }

    // The log of the noise, then each component's log power and shape.
    private static Bounded[] Pack(DiffusePart part, bool shapesToo)
    {
        static Bounded Logarithm(double power, double least) =>
            new(Math.Log(power), Math.Log(least), Math.Log(MostPower));
        List<Bounded> unknowns = [Logarithm(part.Noise, LeastNoise)];
        foreach (Scattering component in part.Components)
        {
            unknowns.Add(Logarithm(component.Power, LeastPower));
            unknowns.AddRange(
                component.Shape.Select(number => shapesToo ? number : new(number.Value, number.Value, number.Value)));
        }

        return [.. unknowns];
    }

    private static DiffusePart Unpack(DiffusePart like, double[] point)
    {
        List<Scattering> components = [];
        int next = 1;
        foreach (Scattering component in like.Components)
        {
            components.Add(component.WithShape(point.AsSpan(next + 1)) with { Power = Math.Exp(point[next]) });
            next += 1 + component.Shape.Length;
        }

        return new DiffusePart([.. components], Math.Exp(point[0]));
    }

    // Halves the pilots across their widest coordinate until each patch is small enough.
    private static IEnumerable<Pilot[]> Patches(Pilot[] pilots)
    {
        if (pilots.Length <= MostInPatch)
            return [pilots];

        int widest = Enumerable.Range(0, 4).MaxBy(Pilot.RegionsAround(pilots).Extent);
        Pilot[] sorted = [.. pilots.OrderBy(pilot => pilot.Pair.Coordinate(widest))];
        int half = sorted.Length / 2;
        return Patches(sorted[..half]).Concat(Patches(sorted[half..]));
    }
}
