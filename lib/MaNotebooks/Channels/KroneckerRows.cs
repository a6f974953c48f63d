using System.Numerics;
using System.Runtime.CompilerServices;
using static MaNotebooks.Kernels.Lanes;

namespace MaNotebooks.Channels;

/// <summary>Writes the rows g(t)ᵀ ⊗ f(r)ᴴ of (16), one entry a link. A row times the gains is h(t, r). Write any further columns of a row afterwards.</summary>
internal sealed class KroneckerRows(PathSet paths) : IDisposable
{
    private readonly Phasors departures = VirtualAngle.Waves(paths.Departures);
    private readonly Phasors arrivals = VirtualAngle.Waves(paths.Arrivals);
    private readonly SplitMatrix transmit = new(1, paths.Departures.Length), receive = new(1, paths.Arrivals.Length);
    private readonly Link[] links = paths.Links;
    private readonly (Side Side, int Path, PathEnd End)[] curved =
        paths.IsPlane ? [] : [.. paths.CurvedEnds().Select(end => (end.Side, end.Path, paths.End(end.Side, end.Path)))];

    private readonly bool dense = paths.Links.Length == paths.Departures.Length * paths.Arrivals.Length;
    private PositionPair previous = new(new(double.NaN, 0), new(double.NaN, 0));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(SplitMatrix target, int row, PositionPair pair)
    {
        // In a sweep, one antenna stands still.
        if (pair.Tx.X != previous.Tx.X || pair.Tx.Y != previous.Tx.Y)
            departures.Fill(transmit, 0, pair.Tx.X, pair.Tx.Y);
        if (pair.Rx.X != previous.Rx.X || pair.Rx.Y != previous.Rx.Y)
            arrivals.Fill(receive, 0, -pair.Rx.X, -pair.Rx.Y);
        previous = pair;
        foreach (var (side, path, end) in curved)
            (side == Side.Transmit ? transmit : receive)[0, path] = end.Response(side == Side.Transmit ? pair.Tx : pair.Rx.Negated);
        if (dense && links.Length + (-arrivals.Count & (Width - 1)) <= target.Stride)
            WriteDense(target, row);
        else
            WriteLinks(target, row);
    }

    public void Dispose()
    {
        transmit.Dispose();
        receive.Dispose();
    }

    // Each departure times all arrivals. A last partial vector spills zeros, which the next departure overwrites.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteDense(SplitMatrix target, int row)
    {
        for (nint p = 0, start = row * target.Stride; p < departures.Count; p++, start += arrivals.Count)
        {
            Vector<double> a = new(At(transmit.Re, p)), b = new(At(transmit.Im, p));
            for (nint q = 0; q < arrivals.Count; q += Width)
            {
                Vector<double> c = Load(receive.Re, q), d = Load(receive.Im, q);
                Store(Fma(a, c, -b * d), target.Re, start + q);
                Store(Fma(a, d, b * c), target.Im, start + q);
            }
        }
    }

    private void WriteLinks(SplitMatrix target, int row)
    {
        Span<double> gRe = transmit.Re, gIm = transmit.Im, fRe = receive.Re, fIm = receive.Im;
        Span<double> re = target.Re.Slice(row * target.Stride, links.Length), im = target.Im.Slice(row * target.Stride, links.Length);
        for (int i = 0; i < links.Length; i++)
        {
            var (p, q) = links[i];
            re[i] = gRe[p] * fRe[q] - gIm[p] * fIm[q];
            im[i] = gRe[p] * fIm[q] + gIm[p] * fRe[q];
        }
    }
}
