using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Display;

/// <summary>The figures at the head of a report, which the tool also prints.</summary>
internal sealed class ReportSummary(Assessment assessment, SavedChannel saved)
{
    public const string AsGiven = "residual on all the rows, unmended";

    private const int MostRanges = 6;

    /// <summary>The angles and strengths of the paths without the diffuse part; null if the estimate names no path.</summary>
    public static Channel? SeparatePaths(Assessment assessment)
    {
        if (assessment.Refined is not { } refined)
            return assessment.NamesPaths ? assessment.Estimate as Channel : null;
        if (!refined.FoundPaths)
            return null;

        // The entries of a full PRM share their ends.
        List<VirtualAngle> departures = [.. refined.Paths.Select(path => path.Departure).Distinct()];
        List<VirtualAngle> arrivals = [.. refined.Paths.Select(path => path.Arrival).Distinct()];
        var prm = Matrix<Complex>.Build.Dense(arrivals.Count, departures.Count);
        foreach (FoundPath path in refined.Paths)
            prm[arrivals.IndexOf(path.Arrival), departures.IndexOf(path.Departure)] += path.Gain;
        return new Channel(departures, arrivals, prm);
    }

    public static string Shares(RefinedResult refined) =>
        Invariant($"paths {refined.PathShare:0.#%}, diffuse {refined.DiffuseShare:0.#%}, noise {refined.NoiseShare:0.#%}");

    public IEnumerable<(string Name, string Value)> Rows()
    {
        RefinedResult? refined = assessment.Refined;
        yield return ("method", assessment.Method);
        yield return ("pilots", Invariant($"{assessment.Pilots.Count:N0}"));
        yield return ("paths", PathCount());
        if (refined is not null)
        {
            if (Ranges(refined, Side.Transmit) is { } departing)
                yield return ("ranges from the transmitter", departing);
            if (Ranges(refined, Side.Receive) is { } arriving)
                yield return ("ranges from the receiver", arriving);
            yield return ("shares of the power", Shares(refined));
        }

        yield return ("residual on the pilots", InDb(assessment.FitNmse));
        if (assessment.GivenNmse is { } given)
            yield return (AsGiven, InDb(given));
        yield return ("error on held-out pilots", assessment.HeldOutNmse is { } heldOut ? InDb(heldOut) : "too few pilots");
        if (refined is not null)
        {
            yield return ("expected NMSE", InDb(refined.ExpectedNmse));
            yield return ("NMSE if the residual is not noise", InDb(refined.WorstCaseNmse));
        }

        yield return ("best transmit position", Place(saved, assessment.Best, Side.Transmit));
        yield return ("best receive position", Place(saved, assessment.Best, Side.Receive));
        yield return ("gain there", GainAt(assessment.Best));
        yield return ("gain at the centres", GainAt(assessment.Regions.Centre));
    }

    public static string InDb(double power) => Invariant($"{Decibels.FromPower(Math.Max(power, 1e-30)):0.0} dB");

    private string PathCount()
    {
        int Count(Side side, int angles) => assessment.Regions.On(side).IsFixed ? 1 : angles;
        return (assessment.Refined, SeparatePaths(assessment)) switch
        {
            ({ FoundPaths: false, LearnedAnything: true }, _) => "too many to tell apart",
            ({ FoundPaths: false }, _) => "none above the noise",
            ({ Structure: PathStructure.Rays, Paths.Count: var rays }, _) => rays == 1 ? "1 ray" : $"{rays} rays",
            (_, { } paths) =>
                $"{Count(Side.Transmit, paths.Departures.Count)} departing, {Count(Side.Receive, paths.Arrivals.Count)} arriving",
            _ => "not sought by this method",
        };
    }

    // Strongest path first, to three figures. Null if every wave on this side is plane.
    private string? Ranges(RefinedResult refined, Side side)
    {
        double[] ranges = [.. refined.Paths
            .Select(path => side == Side.Transmit ? path.DepartureRange : path.ArrivalRange).OfType<double>().Distinct()];
        if (ranges.Length == 0 || !saved.LearnedAnything)
            return null;

        double scale = saved.Unit.PerWavelength(saved.CarrierHz);
        var shown = ranges.Take(MostRanges).Select(range => range * scale)
            .Select(length => Math.Abs(length) >= 100 ? Invariant($"{length:0}") : Invariant($"{length:G3}"));
        string more = ranges.Length > MostRanges ? $", and {ranges.Length - MostRanges} more" : "";
        return $"{string.Join(", ", shown)} {saved.Unit}{more}";
    }

    public static string Place(SavedChannel saved, PositionPair best, Side side) => saved.Regions.On(side).IsFixed ? "fixed"
        : saved.LearnedAnything ? saved.Describe(best.On(side), side)
        : "unknown";

    private string GainAt(PositionPair pair)
    {
        double magnitude = assessment.Estimate.Responses([pair])[0].Magnitude;
        return saved.LearnedAnything && magnitude > 0 ? Invariant($"{20 * Math.Log10(magnitude):0.0} dB") : "unknown";
    }
}
