namespace MaNotebooks.Evaluation;

/// <summary>What the antennas of one side may do.</summary>
/// <param name="Home">Positions that keep the rules: one for each antenna.</param>
/// <param name="Places">The places that a scan tries.</param>
/// <param name="Spacing">The least distance between two antennas.</param>
/// <param name="Region">Where they may move between those places; null if they must stay on them.</param>
internal sealed record ArraySide(Position[] Home, Position[] Places, double Spacing, Region? Region)
{
    private const double ScanStepWavelengths = 1.0 / 8;
    private const int MostPlaces = 10_000, LeastSteps = 16;

    public int Count => Home.Length;

    /// <summary>Antennas that move freely in a region. It refuses those that do not fit.</summary>
    public static ArraySide Free(Side side, int count, Region region, double spacing)
    {
        Position[] home = Packing.Find(count, region, spacing)
            ?? throw new BadInputException(WhyNoRoom(side, count, region, spacing));
        if (region.IsFixed)
            return Fixed(home, spacing);

        double longest = Math.Max(region.Width, region.Height);
        double wanted = Math.Min(ScanStepWavelengths, longest / LeastSteps);
        double affordable = Math.Max(Math.Sqrt(region.Width * region.Height / MostPlaces), longest / MostPlaces);
        return new(home, Packing.Grid(region, Math.Max(wanted, affordable)), spacing, region);
    }

    public static ArraySide Fixed(Position[] antennas, double spacing) => new(antennas, antennas, spacing, null);

    /// <summary>Random positions that keep the rules.</summary>
    public Position[] Draw(Random random)
    {
        Position[] shuffled = [.. Places];
        random.Shuffle(shuffled);
        List<Position> drawn = [];
        foreach (Position place in shuffled)
        {
            if (!drawn.Exists(other => Overlap.Between(place, other, Spacing)))
                drawn.Add(place);
            if (drawn.Count == Count)
                return [.. drawn];
        }

        // The region is crowded, so the antennas must make room for each other.
        return Region is null ? Home
            : Overlap.Removed(Packing.Scatter(Count, Region, random), Region, Spacing) ?? MirroredHome(Region, random);
    }

    private static string WhyNoRoom(Side side, int count, Region region, double spacing)
    {
        string name = side.ToString().ToLowerInvariant();
        if (region.IsFixed)
            return $"{count} {name} antennas cannot fit: that side's region is a single point. Give it 1 antenna.";

        string room = Invariant($"a region of {region.Width:G4} x {region.Height:G4} wavelengths, {spacing:G4} apart");
        const string Remedy = "Use fewer antennas, a smaller spacing or a larger region.";
        double most = Packing.UpperBound(region, spacing);
        return count > most
            ? Invariant($"{count} {name} antennas cannot fit in {room}: no more than {most} can. {Remedy}")
            : $"{count} {name} antennas do not fit in {room}, in any packing that was tried. {Remedy}";
    }

    private Position[] MirroredHome(Region region, Random random)
    {
        bool flipX = random.Next(2) == 0, flipY = random.Next(2) == 0;
        static double Flip(double value, double min, double max) => Math.Clamp(min + (max - value), min, max);
        Position Mirrored(Position at) => new(
            flipX ? Flip(at.X, region.Min.X, region.Max.X) : at.X,
            flipY ? Flip(at.Y, region.Min.Y, region.Max.Y) : at.Y);
        return [.. Home.Select(Mirrored)];
    }
}
