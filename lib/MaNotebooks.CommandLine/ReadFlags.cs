using System.CommandLine;

namespace MaNotebooks.CommandLine;

/// <summary>The options that say what a measurement file does not say for itself.</summary>
/// <param name="unitHelp">What --unit means to the command.</param>
internal sealed class ReadFlags(
    string unitHelp = "The unit of positions whose header names none. The default is wavelengths.")
{
    private readonly Option<double?> carrier = Flags.CarrierHz();
    private readonly Option<LengthUnit?> unit = Flags.Unit(unitHelp);

    public Option<string?> Columns { get; } = new("--columns")
    {
        Description = "Which column, column number or array holds what: tx_x, tx_y, "
            + "rx_x, rx_y, re, im, h, mag, phase, freq or file. A unit may follow, as in phase_deg=4.",
        HelpName = "rx_x=A,rx_y=B,...",
    };

    public Option<double?> Frequency { get; } = Flags.Frequency("--frequency",
        "One tone of a sweep, which is then the carrier.");

    public Option<string?> Parameter { get; } = new("--parameter")
    {
        Description = "The scattering parameter to read. The default is S21.",
        HelpName = "S21",
    };

    public Option<bool> Conjugate { get; } = new("--conjugate")
    {
        Description = "The values have the opposite sign of phase, exp(-iωt), as many solvers' do.",
    };

    public Option[] Options => [carrier, unit, Columns, Frequency, Parameter, Conjugate];

    public ReadOptions Read(Call call) => new()
    {
        CarrierHz = call.Get(carrier),
        Unit = call.Get(unit),
        Columns = call.Get(Columns),
        FrequencyHz = call.Get(Frequency),
        Parameter = call.Get(Parameter),
        Conjugate = call.Get(Conjugate),
    };
}
