lib/balk.jar holds the libraries below. The licence and notice files of each are in licenses/, under its
artifact's name. The text of Apache-2.0 is in LICENSE.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.groupId}:${library.artifactId}:${library.version} (${entry.getValue()?join(", ")})<#if library.url??> ${library.url}</#if>
</#list>
