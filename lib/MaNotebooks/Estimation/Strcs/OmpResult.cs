using MaNotebooks.Estimation.Fitting;
using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Estimation;

/// <summary>What OMP picked, and what it saw on the way.</summary>
public sealed class OmpResult
{
    private readonly int gridSize;

    internal OmpResult(
        Sweep sweep, int gridSize, IReadOnlyList<VirtualAngle> angles, IReadOnlyList<double> residualPowers) =>
        (Sweep, this.gridSize, Angles, ResidualPowers) = (sweep, gridSize, angles, residualPowers);

    /// <summary>The pilots that were searched.</summary>
    public Sweep Sweep { get; }

    /// <summary>The picks, in order.</summary>
    public IReadOnlyList<VirtualAngle> Angles { get; }

    /// <summary>The residual's mean power per pilot: first before any pick, then after each.</summary>
    public IReadOnlyList<double> ResidualPowers { get; }

    /// <summary>The angle grid that was searched.</summary>
    public AngleGrid Grid => new(gridSize);

    /// <summary>What is left of the received samples after some picks.</summary>
    public Vector<Complex> Residual(int afterPicks)
    {
        using OmpResidual residual = Replay(afterPicks);
        return residual.AsReceived();
    }

    /// <summary>
    /// |aᴴ residual| / M after some picks, one row a φ and one column a θ. A lone path of unit gain peaks at one.
    /// </summary>
    /// <param name="afterPicks">How many picks have been removed.</param>
    /// <param name="grid">The angles to show; those searched if left out.</param>
    public Matrix<double> Spectrum(int afterPicks, AngleGrid? grid = null)
    {
        using OmpResidual residual = Replay(afterPicks);
        double[] cosines = (grid ?? Grid).Cosines;
        using var map = GridCorrelator.Correlate(Sweep.Layout.Positions, i => residual.Values[0, i], cosines, cosines);
        return Matrix<double>.Build.Dense(cosines.Length, cosines.Length,
            (phi, theta) => map[theta, phi].Magnitude / Sweep.Pilots.Count * residual.Scale);
    }

    private OmpResidual Replay(int picks)
    {
        Require.Between(picks, 0, Angles.Count, "The number of picks");
        var residual = new OmpResidual(Sweep, picks);
        foreach (VirtualAngle angle in Angles.Take(picks))
            residual.ProjectOut(angle);
        return residual;
    }
}
