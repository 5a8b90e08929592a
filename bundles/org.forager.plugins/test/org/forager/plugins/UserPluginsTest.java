package org.forager.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.plugin.Extensions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UserPluginsTest {
  @TempDir Path folder;
  private UserPlugins plugins;

  @BeforeEach
  void install() throws IOException {
    jar(
        "product/plugins/org.forager.core_0.1.0.jar",
        "org.forager.core",
        "Export-Package: org.forager.core;version=\"1\"\n",
        "<plugin><extension-point id='functions'/></plugin>");
    plugins = new UserPlugins(folder.resolve("home"), new Installation(folder.resolve("product")));
  }

  private Path jar(String path, String name, String headers, String pluginXml, String... rules)
      throws IOException {
    Path file = folder.resolve(path);
    Files.createDirectories(file.getParent());
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("META-INF/MANIFEST.MF"));
      zip.write(
          ("Manifest-Version: 1.0\nBundle-SymbolicName: " + name + "\n" + headers)
              .getBytes(StandardCharsets.UTF_8));
      if (!pluginXml.isEmpty()) {
        zip.putNextEntry(new ZipEntry("plugin.xml"));
        zip.write(pluginXml.getBytes(StandardCharsets.UTF_8));
      }
      for (int i = 0; i < rules.length; i++) {
        zip.putNextEntry(new ZipEntry(i + ".crm"));
        zip.write(rules[i].getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }

  private List<String> usable() {
    return plugins.survey().usable().stream()
        .map(plugin -> plugin.name() + " " + plugin.version())
        .toList();
  }

  private String refusal(Path jar) {
    return assertThrows(ForagerException.class, () -> plugins.install(jar)).getMessage();
  }

  @Test
  void aLaterVersionReplacesAnEarlierAndCanBeRemoved() throws IOException {
    plugins.install(jar("a1.jar", "a", "Bundle-Version: 1.0.0\n", ""));
    plugins.install(
        jar(
            "a2.jar",
            "a",
            "Bundle-Version: 2.0.0\nImport-Package: org.forager.core,javax.xml.parsers\n",
            ""));
    assertEquals(List.of("a 2.0.0"), usable());
    plugins.remove("a");
    assertEquals(List.of(), usable());
    assertThrows(ForagerException.class, () -> plugins.remove("a"));
  }

  @Test
  void aMissingDependencyLeavesOutOnlyWhatNeedsIt() throws IOException {
    plugins.install(jar("a.jar", "a", "Require-Bundle: b;bundle-version=\"[1,2)\"\n", ""));
    plugins.install(jar("b.jar", "b", "Require-Bundle: org.forager.core,gone\n", ""));
    plugins.install(jar("c.jar", "c", "Require-Bundle: gone;resolution:=optional\n", ""));
    assertEquals(List.of("c 0.0.0"), usable());
    assertEquals(
        List.of(
            "The plug-in b is left out: it needs gone.", "The plug-in a is left out: it needs b."),
        plugins.survey().problems().stream().map(Message::text).toList());
  }

  @Test
  void whatCannotWorkIsRefusedWithItsReason() throws IOException {
    assertTrue(
        refusal(Files.writeString(folder.resolve("text.jar"), "no")).contains("no readable jar"));
    assertTrue(refusal(jar("up.jar", "../up", "", "")).contains("Bundle-SymbolicName"));
    assertTrue(
        refusal(jar("core.jar", "org.forager.core", "", ""))
            .contains("belongs to a part of Forager"));
    assertTrue(refusal(jar("many.jar", "a", "", "<plugin/>")).contains("singleton"));
    assertTrue(refusal(jar("xml.jar", "a;singleton:=true", "", "<plugin>")).contains("plugin.xml"));
    assertEquals(List.of(), usable());
  }

  private void installFunctions(String name, String point, String... rules) throws IOException {
    String xml =
        "<plugin><extension point='org.forager.core.%s'><function name='%s' file='0.crm'/></extension></plugin>";
    plugins.install(
        jar(name + ".jar", name + ";singleton:=true", "", xml.formatted(point, name), rules));
  }

  @Test
  void functionsThatNoModelWillGetAreNamed() throws IOException {
    installFunctions("a", "functions", "function logistic(x) = 0 function mine(x) = 1");
    installFunctions("b", "functions", "function mine(x) = 2 function other(x) = 3");
    installFunctions("c", "functions");
    installFunctions("d", "functions", "function lost(x) = ");
    installFunctions("e", "function", "function unseen(x) = 4");
    try {
      for (int start = 0; start < 2; start++) {
        assertLinesMatch(
            List.of(
                "Part of the plug-in e is ignored: .* Did you mean 'org.forager.core.functions'.",
                "The function 'logistic' of the plug-in a is ignored: Forager already has that name.",
                "The function 'mine' of the plug-in b is ignored: a already has that name.",
                "The plug-in c lacks its file 0.crm.",
                "The functions of the plug-in d cannot be loaded: 0.crm:1:.*"),
            plugins.activate().stream().map(Message::text).toList());
      }
    } finally {
      Extensions.useClassPath(getClass().getClassLoader());
    }
  }

  private Path site(String checksum) throws IOException {
    jar("site/plugins/a_1.9.0.jar", "a", "Bundle-Version: 1.9.0\n", "");
    jar("site/plugins/a_1.10.0.jar", "a", "Bundle-Version: 1.10.0\n", "");
    Files.writeString(
        folder.resolve("site/artifacts.xml"),
        """
        <repository><artifacts>
          <artifact classifier='osgi.bundle' id='a' version='1.10.0'>
            <properties><property name='download.checksum.sha-256' value='%s'/></properties>
          </artifact>
          <artifact classifier='osgi.bundle' id='a' version='1.9.0'/>
          <artifact classifier='osgi.bundle' id='org.forager.core' version='9.0.0'/>
        </artifacts></repository>
        """
            .formatted(checksum));
    return folder.resolve("site");
  }

  @Test
  void anUpdateSiteGivesItsNewestBundles() throws IOException {
    site("");
    Files.writeString(
        folder.resolve("compositeArtifacts.xml"),
        "<repository><child location='site'/></repository>");
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          Path file = folder.resolve(exchange.getRequestURI().getPath().substring(1));
          exchange.sendResponseHeaders(Files.exists(file) ? 200 : 404, 0);
          if (Files.exists(file)) {
            Files.copy(file, exchange.getResponseBody());
          }
          exchange.close();
        });
    server.start();
    try {
      plugins.installSite("http://127.0.0.1:" + server.getAddress().getPort());
    } finally {
      server.stop(0);
    }
    assertEquals(List.of("a 1.10.0"), usable());
  }

  @Test
  void aDamagedDownloadInstallsNothing() throws IOException {
    String site = site("00").toString();
    assertTrue(
        assertThrows(ForagerException.class, () -> plugins.installSite(site))
            .getMessage()
            .contains("checksum"));
    assertEquals(List.of(), usable());
  }

  @Test
  void whatTheWorkbenchInstalledBecomesTheUsersOwn() throws IOException {
    jar("home/workbench/plugins/a_1.0.0.jar", "a", "Bundle-Version: 1.0.0\n", "");
    Path kept = jar("home/workbench/workspace/kept.jar", "kept", "", "");
    try (WorkbenchArea area = WorkbenchArea.claim(plugins)) {
      assertEquals(List.of(), area.adoptInstalled());
    }
    assertEquals(List.of("a 1.0.0"), usable());
    assertFalse(Files.exists(folder.resolve("home/workbench/plugins")));
    assertTrue(Files.exists(kept));
  }
}
