using System.Runtime.CompilerServices;

namespace MaNotebooks.Estimation;

/// <summary>
/// The rows of Ψ at the K pairs that an optimiser moves. Their phases are the pairs' coordinates times the links'
/// rates, so both they and their derivatives are small real matrix products.
/// </summary>
internal sealed class PairRows : IDisposable
{
    private const int Axes = 4;

    // Real matrices. The rates are in turns per wavelength one way, and in radians the other.
    private readonly SplitMatrix turnRates, phaseRates, unturned, turning, slopes;

    public PairRows(PathSet paths, int pairs)
    {
        int links = paths.Links.Length;
        (turnRates, phaseRates) = (new(Axes, links), new(links, Axes));
        (unturned, turning, slopes) = (new(pairs, links), new(pairs, links), new(pairs, Axes));
        for (int i = 0; i < links; i++)
        {
            for (int axis = 0; axis < Axes; axis++)
            {
                phaseRates[i, axis] = paths.PhaseRate(paths.Links[i], axis);
                turnRates[axis, i] = phaseRates[i, axis].Real / Math.Tau;
            }
        }

        for (int k = 0; k < pairs; k++)
            unturned.Re.Slice(k * unturned.Stride, links).Fill(1);
    }

    /// <summary>Writes the rows from a first row on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(double[] coordinates, SplitMatrix rows, int first)
    {
        if (unturned.Rows == 0)
            return;
        unturned.Re.CopyTo(rows.Re[(first * rows.Stride)..]);
        rows.Im[(first * rows.Stride)..].Clear();
        var places = new Window<double>(ref coordinates[0], ref coordinates[0], Axes, 1);
        Products.AddReal(
            places, turnRates.From(0), rows.From(first).Swapped, new(unturned.Rows, unturned.Columns, Axes));
        LongRows.FromPolar(rows.From(first), unturned.Length);
    }

    /// <summary>
    /// The gradient of a cost whose derivative with respect to the rows is <paramref name="weighted"/>. A row's own is
    /// j · rate · row.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteGradient(SplitMatrix rows, SplitMatrix weighted, int first, double[] gradient)
    {
        int start = first * rows.Stride;
        Span<double> re = rows.Re[start..], im = rows.Im[start..], weightRe = weighted.Re[start..],
            weightIm = weighted.Im[start..], turn = turning.Re;
        for (nint i = 0; i < turn.Length; i += Lanes.Width)
        {
            Lanes.Store(
                Lanes.Load(re, i) * Lanes.Load(weightIm, i) - Lanes.Load(im, i) * Lanes.Load(weightRe, i), turn, i);
        }

        Span<double> sums = slopes.Re;
        sums.Clear();
        Products.AddReal(turning.From(0), phaseRates.From(0), slopes.From(0), new(slopes.Rows, Axes, turning.Columns));
        for (int k = 0; k < slopes.Rows; k++)
            sums.Slice(k * slopes.Stride, Axes).CopyTo(gradient.AsSpan(k * Axes, Axes));
    }

    public void Dispose()
    {
        foreach (SplitMatrix part in (SplitMatrix[])[turnRates, phaseRates, unturned, turning, slopes])
            part.Dispose();
    }
}
