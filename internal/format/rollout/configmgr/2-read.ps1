# What stands today. Each setting is a fact: a kind, a group, an item and a value.
# Nothing is looked up by name in a cmdlet, which would take * and ? for wildcards.

$ErrorActionPreference = 'Stop'
Set-StrictMode -Off # whatever the profile says: a fact that is absent is $null
if (-not (Get-Command Get-CMBoundaryGroup -ErrorAction SilentlyContinue)) {
    throw 'Import the ConfigurationManager module, change to the drive of your site, and run this again.'
}
$mark, $pullMark = 'Planned with pslp', ', pull distribution points included'
$problems = New-Object Collections.Generic.List[string]

# PowerShell's own tables and -eq take some different names for equal, such as those with ss and a sharp s.
function New-Table { New-Object Collections.Specialized.OrderedDictionary ([StringComparer]::OrdinalIgnoreCase) }
function Test-Same([string] $A, [string] $B) { [string]::Equals($A, $B, [StringComparison]::OrdinalIgnoreCase) }

function Set-Fact($Facts, [string] $Kind, [string] $Group, [string] $Item, [string] $Value) {
    $Facts["$Kind`n$Group`n$Item"] = [pscustomobject] @{ Kind = $Kind; Group = $Group; Item = $Item; Value = $Value }
}

# A NAL path holds its server's name as \\name\.
function Get-HostName([string] $Path) { $Path -replace '^.*?\\\\([^\\]+).*$', '$1' }

# An IPv6 boundary is the first half of an address, which the site spells in its own way.
function Get-BoundaryName([string] $Type, [string] $Value) {
    $address = $null
    $start = $Value -replace '/.*$' -replace '^((\w+:){3}\w+)$', '$1::'
    if ($Type -eq 'IPV6Prefix' -and [Net.IPAddress]::TryParse($start, [ref] $address)) { $Value = "$address/64" }
    "$Type $Value"
}

function Get-PullSources($Point) {
    if (-not ($Point.Props | Where-Object { $_.PropertyName -eq 'IsPullDP' -and $_.Value -eq 1 })) { return '' }
    $sources = @($Point.PropLists | Where-Object { $_.PropertyListName -eq 'SourceDistributionPoints' } | ForEach-Object { $_.Values })
    $ranks = @($Point.PropLists | Where-Object { $_.PropertyListName -eq 'SourceDPRanks' } | ForEach-Object { $_.Values })
    @(for ($k = 0; $k -lt $sources.Count; $k++) { "$(Get-HostName $sources[$k])=$($ranks[$k])" }) -join ', '
}

$today, $groups, $boundaries, $points, $groupNames = (New-Table), (New-Table), (New-Table), (New-Table), @{}

function Read-Site {
    # Microsoft documents the numbers 0 to 3. The only other type is the VPN.
    $types = 'IPSubnet', 'ADSite', 'IPV6Prefix', 'IPRange', 'Vpn'
    $names = @{}
    foreach ($boundary in Get-CMBoundary) {
        $name = Get-BoundaryName $types[[Math]::Min([int] $boundary.BoundaryType, 4)] $boundary.Value
        $boundaries[$name], $names["$($boundary.BoundaryID)"] = $boundary.BoundaryID, $name
        Set-Fact $today Boundary '' $name $boundary.DisplayName
    }
    foreach ($group in Get-CMBoundaryGroup) {
        $groups[$group.Name], $groupNames["$($group.GroupID)"] = $group.GroupID, $group.Name
        Set-Fact $today Group $group.Name '' $group.Description
        Set-Fact $today Options $group.Name '' ([int] $group.Flags -band 15)
        Set-Fact $today Assignment $group.Name '' $group.DefaultSiteCode
        foreach ($system in Get-CMBoundaryGroupSiteSystem -Id $group.GroupID) { Set-Fact $today Server $group.Name (Get-HostName $system.ServerNALPath) '' }
        foreach ($member in Get-CMBoundary -BoundaryGroupId $group.GroupID) { Set-Fact $today Member $group.Name $names["$($member.BoundaryID)"] '' }
    }
    foreach ($link in Get-CMBoundaryGroupRelationship) {
        $from, $to = $groupNames["$($link.SourceGroupID)"], $groupNames["$($link.DestinationGroupID)"]
        if ($from -and $to) { Set-Fact $today Fallback $from $to "$($link.FallbackDP) $($link.FallbackMP) $($link.FallbackSUP) $($link.FallbackSMP)" }
    }
    foreach ($point in Get-CMDistributionPoint -AllSite) {
        $name = Get-HostName $point.NetworkOSPath
        $points[$name] = $point.SiteCode
        Set-Fact $today Pull '' $name (Get-PullSources $point)
    }
}

# These two are read only where the plan sets them.
function Read-Setting([string] $Kind, [string] $Item) {
    if ($Kind -eq 'Ledbat' -and $points.Contains($Item)) {
        Set-Fact $today Ledbat '' $Item ([bool] (Get-CMDistributionPointInfo -SiteSystemServerName $Item -SiteCode $points[$Item]).EnableLEDBAT)
    } elseif ($Kind -eq 'Threads') {
        $manager = Get-CMSoftwareDistributionComponent -SiteCode $Item | Where-Object { $_.ComponentName -eq 'SMS_DISTRIBUTION_MANAGER' }
        $limit = $manager.Props | Where-Object { $_.PropertyName -eq 'Package Thread Limit' }
        if ($limit) { Set-Fact $today Threads '' $Item $limit.Value }
    }
}

function Test-Own([string] $Group) {
    $fact = $today["Group`n$Group`n"]
    $fact -and $Group.StartsWith($Prefix, [StringComparison]::OrdinalIgnoreCase) -and $fact.Value.StartsWith($mark)
}

# Read-Directory gives each Active Directory site's subnets, or nothing where it cannot be asked.
function Read-Directory {
    $sites, $byPath = (New-Table), (New-Table)
    try {
        if (Get-Command Get-ADReplicationSite -ErrorAction SilentlyContinue) {
            foreach ($site in Get-ADReplicationSite -Filter *) { $sites[$site.Name], $byPath[$site.DistinguishedName] = @(), $site.Name }
            foreach ($subnet in Get-ADReplicationSubnet -Filter *) {
                if ($subnet.Site -and $byPath[$subnet.Site]) { $sites[$byPath[$subnet.Site]] += $subnet.Name }
            }
        } else {
            foreach ($site in [DirectoryServices.ActiveDirectory.Forest]::GetCurrentForest().Sites) { $sites[$site.Name] = @($site.Subnets | ForEach-Object { $_.Name }) }
        }
        $sites
    } catch {
        Write-Warning "Active Directory could not be read: $_"
    }
}
