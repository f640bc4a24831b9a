<?php
// Plain PHP with SQLite: a server-rendered table, adopted in place, with a row action.
// Run from the project's root:  php -S 127.0.0.1:8000 demo/backends/php/index.php

const PAGE_SIZE = 10;
const COLUMNS = ['title' => 'Title', 'votes' => 'Votes'];

$path = parse_url($_SERVER['REQUEST_URI'], PHP_URL_PATH);
if (preg_match('~^/dist/(extras/)?[\w-]+\.(js|css)$~', $path)) {
    return false; // The built-in server sends the file.
}

session_start();
$token = $_SESSION['token'] ??= bin2hex(random_bytes(16));

$db = new PDO('sqlite:' . (getenv('DATA_DIR') ?: sys_get_temp_dir()) . '/suite-elements-php.sqlite');
if (!$db->query("SELECT 1 FROM sqlite_master WHERE name = 'idea'")->fetch()) {
    $db->exec("CREATE TABLE idea (id INTEGER PRIMARY KEY, title TEXT NOT NULL, votes INTEGER NOT NULL);
        WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 45)
        INSERT INTO idea SELECT i, printf('Idea %02d', i), i * 37 % 101 * 25 FROM n");
}

if ($_SERVER['REQUEST_METHOD'] === 'DELETE' && preg_match('~^/ideas/(\d+)$~', $path, $match)) {
    $isAllowed = hash_equals($token, $_SERVER['HTTP_X_CSRF_TOKEN'] ?? '');
    if ($isAllowed) {
        $db->prepare('DELETE FROM idea WHERE id = ?')->execute([$match[1]]);
    }
    http_response_code($isAllowed ? 204 : 403);
    exit;
}

// Only known names reach the SQL; anything else falls back to the default.
$given = fn (string $name) => is_string($_GET[$name] ?? null) ? $_GET[$name] : '';
$fields = array_intersect(explode(',', $given('sortField')), array_keys(COLUMNS)) ?: ['title'];
$orders = explode(',', $given('sortOrder'));
$sort = [];
foreach ($fields as $index => $field) {
    $sort[$field] = ($orders[$index] ?? '') === 'DESC' ? 'DESC' : 'ASC';
}
$orderBy = implode(', ', array_map(fn ($field) => "$field $sort[$field]", array_keys($sort)));

$matching = 'FROM idea WHERE instr(lower(title), lower(?))';
$count = $db->prepare("SELECT count(*) $matching");
$count->execute([$given('search')]);
$total = $count->fetchColumn();

$pageSize = min(1000, max(0, (int) $given('pageSize')) ?: PAGE_SIZE);
$pages = max(1, (int) ceil($total / $pageSize));
$pageNo = min($pages, max(1, (int) $given('pageNo')));
$ideas = $db->prepare("SELECT * $matching ORDER BY $orderBy, id LIMIT ? OFFSET ?");
$ideas->execute([$given('search'), $pageSize, ($pageNo - 1) * $pageSize]);

$link = fn (array $change) => htmlspecialchars('?' . http_build_query($change + $_GET));
?>
<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="csrf-token" content="<?= $token ?>">
<title>Ideas</title>
<link rel="stylesheet" href="/dist/suite-elements.css">
<script src="/dist/suite-elements.js" defer></script>

<interaction-provider id="idea-actions">
  <interaction-item type="delete" endpoint="/ideas/{id}"></interaction-item>
</interaction-provider>

<grid-view id="ideas" label="Ideas" endpoint="self" total="<?= $total ?>" page-size="<?= PAGE_SIZE ?>"
           default-sort="title" searchable url-state interactions="idea-actions">
  <table>
    <thead>
      <tr>
        <?php foreach (COLUMNS as $field => $label): ?>
          <?php $order = ($sort[$field] ?? '') === 'ASC' ? 'DESC' : 'ASC' ?>
          <th data-field="<?= $field ?>" data-sortable>
            <a href="<?= $link(['sortField' => $field, 'sortOrder' => $order, 'pageNo' => null]) ?>"><?= $label ?></a>
          </th>
        <?php endforeach ?>
      </tr>
    </thead>
    <tbody>
      <?php foreach ($ideas as $idea): ?>
        <tr data-object-id="<?= $idea['id'] ?>">
          <td><?= htmlspecialchars($idea['title']) ?></td>
          <td><?= number_format($idea['votes']) ?></td>
        </tr>
      <?php endforeach ?>
    </tbody>
  </table>
  <nav aria-label="Pages">
    <?php if ($pageNo > 1): ?><a href="<?= $link(['pageNo' => $pageNo - 1]) ?>">Previous page</a><?php endif ?>
    <?php if ($pageNo < $pages): ?><a href="<?= $link(['pageNo' => $pageNo + 1]) ?>">Next page</a><?php endif ?>
  </nav>
</grid-view>
