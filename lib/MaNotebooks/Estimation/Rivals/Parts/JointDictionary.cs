using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Estimation.Rivals;

/// <summary>One column of the joint dictionary: a ray of unit gain.</summary>
internal readonly record struct Atom(VirtualAngle Departure, VirtualAngle Arrival)
{
    public static PathSet Paths(IReadOnlyList<Atom> atoms) =>
        PathSet.Paired(atoms.Select(atom => atom.Departure), atoms.Select(atom => atom.Arrival));

    /// <summary>With one of its four direction cosines changed, but kept from −1 to 1.</summary>
    public Atom Moved(int axis, double by)
    {
        double Shifted(double cosine) => Math.Clamp(cosine + by, -1, 1);
        return axis switch
        {
            0 => this with { Departure = Departure with { Theta = Shifted(Departure.Theta) } },
            1 => this with { Departure = Departure with { Phi = Shifted(Departure.Phi) } },
            2 => this with { Arrival = Arrival with { Theta = Shifted(Arrival.Theta) } },
            _ => this with { Arrival = Arrival with { Phi = Shifted(Arrival.Phi) } },
        };
    }
}

/// <summary>
/// Every departure with every arrival, on a fine grid. That is far too many atoms to list, so they are searched at
/// two points a beam width, and the peaks are then climbed in ever smaller steps.
/// </summary>
internal sealed class JointDictionary : IDisposable
{
    // The fine grid's step is the coarse one, halved so many times.
    private const int Halvings = 7;

    private readonly Observations data;
    private readonly ResidualSearch coarse;
    private readonly Phasors sent, received;
    private readonly SplitMatrix transmit, receive;

    public JointDictionary(Observations data, string method)
    {
        Require.That(AngleSampling.AllowsJointSearch(data.Covered),
            $"The {method} method searches departures and arrivals together, which needs regions of at most about "
            + "10 wavelengths a side when both antennas move. Check the unit and the carrier, "
            + "or use the refined method.");
        (this.data, coarse) = (data, new ResidualSearch(data));
        sent = new Phasors(data.Count, i => (data.Pairs[i].Tx.X, data.Pairs[i].Tx.Y));
        received = new Phasors(data.Count, i => (data.Pairs[i].Rx.X, data.Pairs[i].Rx.Y));
        (transmit, receive) = (new(1, data.Count), new(1, data.Count));
    }

    /// <summary>
    /// The log of the number of atoms that the pilots can tell apart. Noise's highest peak grows with it.
    /// </summary>
    public double LogSize => data.Aperture.MovingAxes.Sum(axis => Math.Log(1 + 2 * data.Covered.Extent(axis)));

    /// <summary>Up to so many distinct peaks of the correlation with a residual, highest first.</summary>
    public IEnumerable<(Atom Atom, Complex Gain)> Peaks(Complex[] residual, int count) =>
        coarse.NewRays(residual, count)
            .Select(ray => Climb(new Atom(ray.Departure.Angle, ray.Arrival.Angle), residual))
            .OrderByDescending(peak => peak.Gain.Power());

    /// <summary>The nearest peak of the correlation with some values, and the gain that fits them there.</summary>
    public (Atom Atom, Complex Gain) Climb(Atom start, Complex[] values)
    {
        var best = (Atom: start, Gain: Correlation(start, values));
        for (int halving = 1; halving <= Halvings; halving++)
        {
            foreach (int axis in data.Aperture.MovingAxes)
            {
                double step = CoarseStep(axis) / (1 << halving);
                foreach (int sign in (ReadOnlySpan<int>)[1, -1])
                {
                    Atom next = best.Atom.Moved(axis, sign * step);
                    Complex gain = Correlation(next, values);
                    if (gain.Power() <= best.Gain.Power())
                        continue;
                    best = (next, gain);
                    break;
                }
            }
        }

        return best;
    }

    /// <summary>Adds an atom, times a gain, to some values at the pilots.</summary>
    public void Add(Atom atom, Complex gain, Complex[] values)
    {
        WriteFactors(atom);
        for (int i = 0; i < values.Length; i++)
            values[i] += gain * transmit[0, i] * Complex.Conjugate(receive[0, i]);
    }

    /// <summary>The pilots, less what some atoms explain.</summary>
    public Complex[] Residual(IReadOnlyList<Atom> atoms, Complex[] gains)
    {
        Complex[] residual = [.. data.Pilots.Select(pilot => pilot.Value)];
        foreach (var (atom, gain) in atoms.Zip(gains))
            Add(atom, -gain, residual);
        return residual;
    }

    public void Dispose()
    {
        transmit.Dispose();
        receive.Dispose();
    }

    private double CoarseStep(int axis) => 1 / Math.Max(1, Math.Ceiling(2 * data.Covered.Extent(axis) - 1e-6));

    // aᴴ y / M, where a = g(t) conj(f(r)) as in (4).
    private Complex Correlation(Atom atom, Complex[] values)
    {
        WriteFactors(atom);
        for (int i = 0; i < values.Length; i++)
            receive[0, i] *= values[i];
        return Lanes.Inner(transmit, 0, receive, 0) / values.Length;
    }

    private void WriteFactors(Atom atom)
    {
        sent.Fill(transmit, 0, atom.Departure.Theta, atom.Departure.Phi);
        received.Fill(receive, 0, atom.Arrival.Theta, atom.Arrival.Phi);
    }
}
