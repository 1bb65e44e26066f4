<#
.SYNOPSIS
Exports the four lists that "pslp import" joins into a site table. It only reads.

.DESCRIPTION
It needs the ActiveDirectory module, and the right to read from Configuration Manager's SMS Provider.
It writes site-links.csv, subnets.csv, devices.csv and servers.csv. Add your list of circuits for the speeds.

.EXAMPLE
.\collector.ps1 -SiteServer cm01.example.com -SiteCode P01
#>
[CmdletBinding()]
param(
    # The SMS Provider. This computer, if left out.
    [string] $SiteServer,
    # Such as P01. The provider is asked, if left out.
    [string] $SiteCode,
    [string] $Folder = '.'
)
$ErrorActionPreference = 'Stop'

$provider = @{}
if ($SiteServer) { $provider.ComputerName = $SiteServer }
if (-not $SiteCode) {
    $SiteCode = @(Get-CimInstance @provider -Namespace 'root\sms' -ClassName SMS_ProviderLocation)[0].SiteCode
}
$provider.Namespace = "root\sms\site_$SiteCode"

function Save-List([string] $Name, [object[]] $Rows) {
    $path = Join-Path $Folder $Name
    $Rows | Export-Csv -LiteralPath $path -NoTypeInformation -Encoding UTF8
    Write-Host "$path has $($Rows.Count) rows."
}

# Export-Csv writes the name of a list's type unless its values are joined first.
Save-List 'site-links.csv' @(Get-ADReplicationSiteLink -Filter * |
    Select-Object Name, Cost, @{ Name = 'SitesIncluded'; Expression = { $_.SitesIncluded -join ';' } })

Save-List 'subnets.csv' @(Get-ADReplicationSubnet -Filter * | Select-Object Name, Site)

Save-List 'devices.csv' @(Get-CimInstance @provider -ClassName SMS_R_System -Property Name, ADSiteName, IPAddresses, Active, Obsolete |
    Select-Object Name, ADSiteName, @{ Name = 'IPAddresses'; Expression = { $_.IPAddresses -join ';' } }, Active, Obsolete)

Save-List 'servers.csv' @(Get-CimInstance @provider -ClassName SMS_DistributionPointInfo -Property Name, IsPXE | Select-Object Name, IsPXE)
