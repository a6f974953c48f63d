using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Estimation;

/// <summary>
/// OMP's residual, kept orthogonal to the picked atoms by Gram-Schmidt, which equals refitting them all by least
/// squares. A receive sweep is conjugated, so that on both sides the atoms are exp(+j 2π position · angle).
/// </summary>
internal sealed class OmpResidual : IDisposable
{
    private static readonly ConditionalWeakTable<Layout, Phasors> AtomsOfLayouts = [];

    private readonly SplitMatrix basis;
    private readonly Phasors atoms;
    private readonly bool conjugated;
    private readonly double initialEnergy;
    private int picked;

    public OmpResidual(Sweep sweep, int mostPicks)
    {
        ReadOnlySpan<Pilot> pilots = sweep.Pilots.AsSpan();
        atoms = AtomsOfLayouts.GetValue(sweep.Layout,
            layout => new Phasors(layout.Positions.Count, i => (layout.Positions[i].X, layout.Positions[i].Y)));
        (Values, basis) =
            (new SplitMatrix(1, atoms.Count), new SplitMatrix(Math.Min(mostPicks, atoms.Count), atoms.Count));
        (conjugated, Scale) = (sweep.Side == Side.Receive, ValueScale.Of(sweep.Pilots));
        for (int i = 0; i < atoms.Count; i++)
            Values[0, i] = (conjugated ? Complex.Conjugate(pilots[i].Value) : pilots[i].Value) / Scale;
        initialEnergy = Energy;
    }

    /// <summary>The residual over <see cref="Scale"/>, as one row.</summary>
    public SplitMatrix Values { get; }

    public double Scale { get; }

    public double MeanPower => Energy / atoms.Count * Scale * Scale;

    public bool IsExhausted => picked == atoms.Count || Energy <= Omp.Negligible * Omp.Negligible * initialEnergy;

    private double Energy => Lanes.Inner(Values, 0, Values, 0).Real;

    /// <returns>False if the atom adds nothing to those already picked.</returns>
    public bool ProjectOut(VirtualAngle angle)
    {
        atoms.Fill(basis, picked, angle.Theta, angle.Phi);

        // The second pass removes what rounding left of the first.
        for (int i = 0; i < 2 * picked; i++)
            Lanes.AddRow(basis, picked, -Lanes.Inner(basis, i % picked, basis, picked), basis, i % picked);
        double norm = Math.Sqrt(Lanes.Inner(basis, picked, basis, picked).Real);
        if (norm <= Omp.Negligible * Math.Sqrt(atoms.Count))
            return false;
        Lanes.ScaleRow(basis, picked, 1 / norm);
        Lanes.AddRow(Values, 0, -Lanes.Inner(basis, picked, Values, 0), basis, picked);
        picked++;
        return true;
    }

    public Vector<Complex> AsReceived() =>
        Vector<Complex>.Build.Dense(
            atoms.Count, i => Scale * (conjugated ? Complex.Conjugate(Values[0, i]) : Values[0, i]));

    public void Dispose()
    {
        Values.Dispose();
        basis.Dispose();
    }
}
