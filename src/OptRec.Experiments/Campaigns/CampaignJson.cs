using System.Text.Json.Serialization;
using OptRec.Experiments.Storage;

namespace OptRec.Experiments.Campaigns;

/// <summary>
/// The generated serializer of a campaign's files. It would overwrite the default of an <c>init</c> property whose key is absent, so
/// these types have setters.
/// </summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Plan))]
[JsonSerializable(typeof(PlanSolver))]
[JsonSerializable(typeof(Manifest))]
[JsonSerializable(typeof(RunRecord))]
internal sealed partial class CampaignJson : JsonSerializerContext
{
    public static CampaignJson Compact { get; } = new(StoredJson.Options(indented: false));

    public static CampaignJson Indented { get; } = new(StoredJson.Options(indented: true));
}
