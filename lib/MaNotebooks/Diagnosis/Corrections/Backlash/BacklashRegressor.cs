namespace MaNotebooks.Diagnosis;

/// <summary>One way for a stage to be off its mark.</summary>
/// <param name="Axis">Transmit x and y, then receive x and y.</param>
/// <param name="AtRest">Whether it holds only where the axis stood still, as a stage may settle then.</param>
/// <param name="Directions">
/// For each visit, the axis's last travel: 1 or -1, or 0 where this regressor does not hold.
/// </param>
internal sealed record BacklashRegressor(int Axis, bool AtRest, sbyte[] Directions)
{
    // With fewer, an offset could not be told from a glitch.
    private const int FewestMovesEachWay = 3;

    // A raster moves back only to the start of each line. An offset there could not be told from the field at its edge.
    private const double LeastShareEachWay = 0.2;

    /// <summary>
    /// Whether it turns the phase, and does not move the antenna. Its offset is then in turns, which harm a value about
    /// as much as wavelengths do.
    /// </summary>
    public bool IsPhase { get; init; }

    /// <summary>
    /// Those that a route can show. An axis that only travels one way is always off alike, which does no harm.
    /// </summary>
    public static BacklashRegressor[] VisibleOn(Pilot[] route)
    {
        var axes = Enumerable.Range(0, 4).Select(axis => (Axis: axis, Moves: Moves(route, axis)))
            .Where(axis => GoesBothWays(axis.Moves)).ToArray();
        if (axes.Length == 0)
            return [];

        // A serpentine's lines run along the axis that moves most often.
        var (fastest, itsMoves) = axes.MaxBy(axis => axis.Moves.Count(move => move != 0));
        var ofPhase = Along(fastest, itsMoves).Select(regressor => regressor with { IsPhase = true });
        return [.. axes.SelectMany(axis => Along(axis.Axis, axis.Moves)), .. ofPhase];
    }

    /// <summary>What the same offset at every visit would add to the model, for each unit.</summary>
    public Complex[] Slope(FitResidual residual) => IsPhase ? residual.Turned(_ => Math.Tau) : residual.Slope(Axis);

    /// <summary>What a unit of this offset adds to the model.</summary>
    public Complex[] Pattern(FitResidual residual) =>
        [.. Slope(residual).Select((slope, i) => slope * Directions[residual.Entries[i].Visit])];

    private static bool GoesBothWays(sbyte[] moves)
    {
        int forwards = moves.Count(move => move > 0), backwards = moves.Count(move => move < 0);
        return Math.Min(forwards, backwards)
            >= Math.Max(FewestMovesEachWay, LeastShareEachWay * (forwards + backwards));
    }

    private static IEnumerable<BacklashRegressor> Along(int axis, sbyte[] moves)
    {
        // The way to the first visit is not recorded. The other side is a guess, and the last regressor can correct it.
        int firstMove = Array.FindIndex(moves, move => move != 0);
        sbyte last = (sbyte)-moves[firstMove];
        sbyte[] held = [.. moves.Select(move => last = move == 0 ? last : move)];
        sbyte[] HeldWhere(Func<int, bool> holds) => [.. held.Select((way, visit) => holds(visit) ? way : (sbyte)0)];

        yield return new(axis, AtRest: false, held);
        yield return new(axis, AtRest: true, HeldWhere(visit => moves[visit] == 0));
        yield return new(axis, AtRest: true, HeldWhere(visit => visit < firstMove));
    }

    private static sbyte[] Moves(Pilot[] route, int axis)
    {
        var moves = new sbyte[route.Length];
        for (int visit = 1; visit < moves.Length; visit++)
        {
            double step = route[visit].Pair.Coordinate(axis) - route[visit - 1].Pair.Coordinate(axis);
            moves[visit] = (sbyte)(Math.Abs(step) <= Places.Tolerance ? 0 : Math.Sign(step));
        }

        return moves;
    }
}
