namespace MaNotebooks.Display;

/// <summary>Marks a reader's layout by its beam pattern.</summary>
internal static class LayoutCheck
{
    private const int Budget = 64;
    private const double MainLobe = 0.3, GratingLobe = 0.9;

    public static Func<object?, Feedback> WithSideLobesBelow(double limit) =>
        Marking.Calling(answer => Mark([.. (IEnumerable<Position>?)answer.Call([]) ?? []], limit));

    private static Feedback Mark(Position[] positions, double limit)
    {
        if (positions.Length is 0 or > Budget)
            return new(Verdict.Wrong, $"Use 1 to {Budget} positions; you have {positions.Length}.");
        if (!positions.All(RegionPair.Letter.Tx.Contains))
            return new(Verdict.Wrong, "A position is outside the region, which runs from −2 to 2 wavelengths.");
        var layout = new Layout("yours", positions);
        double[] steps = MathNet.Numerics.Generate.LinearSpaced(161, -2, 2);
        var gaps = steps.SelectMany(theta => steps.Select(phi => new VirtualAngle(theta, phi)));
        VirtualAngle worst = gaps.Where(gap => gap.DistanceTo(default) is >= MainLobe and <= 2).MaxBy(layout.Beam);
        double height = layout.Beam(worst);
        if (height < limit)
            return new(Verdict.Correct, Invariant($"Its highest side lobe is {height:0.00}."));

        string advice = worst.DistanceTo(default) < 2 * MainLobe ? "That is close to the main lobe: fill the whole region, and not only a part or its edge."
            : height > GratingLobe ? "That is a grating lobe: positions on a regular pattern alias. Break the pattern."
            : "That side lobe is too high. Spread the positions more evenly, with no clumps or holes.";
        return new(Verdict.Wrong, Invariant($"At a gap of {worst}, the beam pattern is {height:0.00}. {advice}"));
    }
}
