<?php
// What any PHP application does with a posted file. It runs as the router of PHP's own server.
header('Content-Type: application/json');
$file = $_FILES['file'] ?? null;
if ($file === null || $file['error'] !== UPLOAD_ERR_OK) {
    http_response_code(413);
    exit;
}
echo json_encode([
    'id' => hash_file('sha256', $file['tmp_name']),
    'data' => ['name' => $file['name'], 'objectType' => $_POST['objectType'], 'context' => $_POST['context']],
]);
