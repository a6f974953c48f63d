using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// In nats, and lower is better: the mean of a model's negative log evidence and of Akaike's score. The first asks
/// whether the model is true, which with few pilots none is. The second asks how it predicts, but forgets the search.
/// </summary>
internal static class ModelScore
{
    // A cell's variance is pooled, so each gain that it settles costs less than a ray's angle does, on each axis.
    private const double PerGainAndAxis = 0.22;

    /// <summary>For separate paths, with a diffuse part or without.</summary>
    public static double Of(ToneFit model) => model.NegLogEvidence - OccamPenalty(model) + CostOf(model);

    /// <summary>What is added to the misfit for a fit's freedom.</summary>
    public static double CostOf(ToneFit model)
    {
        Observations data = model.Data;
        int numbers = model.Parameters.Length + model.Count + (data.Whitener?.Diffuse.FittedNumbers(data) ?? 0);
        return (OccamPenalty(model) + numbers) / 2;
    }

    /// <summary>What is added for so many settled gains of a <see cref="LearnedSpectrum"/>'s cells.</summary>
    public static double CostOfCells(double gains, Observations data) =>
        PerGainAndAxis * data.Aperture.MovingAxes.Length * gains;

    /// <summary>
    /// Among many cells for each pilot, some fit the noise by chance. When both antennas move there always are many,
    /// and <see cref="CostOfCells"/> has that in its four axes.
    /// </summary>
    public static double CostOfChoice(double gains, AngleCells cells, Observations data)
    {
        const double FreeCellsPerPilot = 4, PerGain = 0.2;
        double excess = cells.Count / (FreeCellsPerPilot * data.Count);
        return data.Aperture.OneSideMoves && excess > 1 ? PerGain * gains * Math.Log(excess) : 0;
    }

    private static double OccamPenalty(ToneFit model)
    {
        double ofPaths =
            model.OccamPenalties(model.Parameters).Sum() + Evidence.CountPenalty(model.Paths, model.Structure);
        return model.Data.Whitener?.Diffuse is { } diffuse
            ? ofPaths + diffuse.Penalty(model.Data) + Evidence.CrowdPenalty * model.RayCount
            : ofPaths;
    }
}
