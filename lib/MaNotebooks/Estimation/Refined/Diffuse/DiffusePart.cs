namespace MaNotebooks.Estimation;

/// <summary>All that the separate paths do not explain: some clouds of paths, and white noise. Powers are shares of the pilots' own.</summary>
internal sealed record DiffusePart(Scatter[] Scatters, double Noise)
{
    public double Power => Scatters.Sum(scatter => scatter.Power);

    /// <summary>The price of choosing these shapes.</summary>
    public double Price(Observations data) => Scatters.Sum(scatter => scatter.Price(data, Noise));

    public DiffusePart With(Scatter another) => this with { Scatters = [.. Scatters, another] };

    public DiffusePart Without(int index) => this with { Scatters = [.. Scatters.Where((_, i) => i != index)] };
}
