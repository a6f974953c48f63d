using System.Runtime.CompilerServices;

namespace MaNotebooks.Channels;

/// <summary>Writes the rows g(t)ᵀ ⊗ f(r)ᴴ of (16), one entry a link. A row times the gains is h(t, r).</summary>
internal sealed class KroneckerRows(PathSet paths) : IDisposable
{
    private readonly Phasors departures = new(paths.Departures.Length, i => (paths.Departures[i].Theta, paths.Departures[i].Phi));
    private readonly Phasors arrivals = new(paths.Arrivals.Length, i => (paths.Arrivals[i].Theta, paths.Arrivals[i].Phi));
    private readonly SplitMatrix transmit = new(1, paths.Departures.Length), receive = new(1, paths.Arrivals.Length);
    private readonly Link[] links = paths.Links;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(SplitMatrix target, int row, PositionPair pair)
    {
        departures.Fill(transmit, 0, pair.Tx.X, pair.Tx.Y);
        arrivals.Fill(receive, 0, -pair.Rx.X, -pair.Rx.Y);
        double[] gRe = transmit.Re, gIm = transmit.Im, fRe = receive.Re, fIm = receive.Im;
        Span<double> re = target.Re.AsSpan(row * target.Stride, links.Length), im = target.Im.AsSpan(row * target.Stride, links.Length);
        for (int i = 0; i < links.Length; i++)
        {
            var (p, q) = links[i];
            re[i] = gRe[p] * fRe[q] - gIm[p] * fIm[q];
            im[i] = gRe[p] * fIm[q] + gIm[p] * fRe[q];
        }
    }

    public void Dispose()
    {
        transmit.Dispose();
        receive.Dispose();
    }
}
